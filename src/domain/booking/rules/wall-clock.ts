import { Temporal } from 'temporal-polyfill';
import type { Steps } from '../../steps.js';
import { after, DAY, type Period } from '../../time.js';
import { type Weekday, WEEKDAYS } from './hours.js';

/** A day of a zone, or as much of it as passes before or after a change of the clocks. */
export interface ClockDay extends Period {
  readonly date: string;
  readonly weekday: Weekday;
  /** When a clock that is set as it is in this part would show 00:00. */
  readonly midnight: Date;
}

/** They cover the range, in order. */
export function* clockDaysIn(range: Period, timeZone: string): Steps<ClockDay[]> {
  const days: ClockDay[] = [];
  for (let from = range.from; from < range.to;) {
    const zoned = inZone(from, timeZone);
    const offset = zoned.offsetNanoseconds / 1e6;
    const shown = new Date(Math.floor((from.getTime() + offset) / DAY) * DAY);
    const midnight = after(shown, -offset);
    let to = after(midnight, DAY);
    if (inZone(after(to, -1), timeZone).offsetNanoseconds !== zoned.offsetNanoseconds) {
      to = new Date(zoned.getTimeZoneTransition('next')?.epochMilliseconds ?? to);
    }
    const weekday = WEEKDAYS[(shown.getUTCDay() + 6) % 7] as Weekday;
    days.push({ from, to, midnight, weekday, date: shown.toISOString().slice(0, 10) });
    from = to;
    yield;
  }
  return days;
}

function inZone(instant: Date, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
}
