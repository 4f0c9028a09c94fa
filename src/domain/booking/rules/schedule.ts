import type { Steps } from '../../steps.js';
import { after, contains, MINUTE, overlap, type Period } from '../../time.js';
import { cutInto, gapsIn, mergedWithin } from '../availability.js';
import { sinceMidnight, WHOLE_DAY } from './hours.js';
import { type BookingRules, buffered, surroundingsOf, zoneOf } from './rules.js';
import { type ClockDay, clockDaysIn } from './wall-clock.js';

export type Obstacle = 'too-soon' | 'outside-hours' | 'off-step' | 'day-full' | 'slot-taken';

export interface Circumstances {
  readonly now: Date;
  readonly calendarZone: string;
  /** In every calendar that counts. */
  readonly busy: readonly Period[];
  /** For each booking of the connection, its start. One that is being moved has two. */
  readonly starts: readonly (readonly Date[])[];
}

interface Opening extends Period {
  /** From where its steps are counted. */
  readonly anchor: Date;
}

/**
 * What the rules allow within a range. A booking is judged by `obstacleTo`, and so is each slot
 * before it is offered. A moment is open if the zone's clock then shows a time within the hours,
 * so an hour that the clocks skip is never open, and one that they repeat is open twice.
 */
export class Schedule {
  private readonly openings: readonly Opening[];
  private readonly open: readonly Period[];
  private readonly blocked: readonly Period[];
  private readonly earliest: Date;
  private readonly booked = new Map<string, number>();

  private constructor(
    private readonly rules: BookingRules,
    private readonly range: Period,
    private readonly days: readonly ClockDay[],
    { now, busy, starts }: Circumstances,
  ) {
    this.openings = this.days.flatMap((day) => openingsOf(day, rules));
    this.open = mergedWithin(range, this.openings);
    this.blocked = blockedWithin(range, busy, rules);
    this.earliest = after(now, (rules.noticeMinutes ?? 0) * MINUTE);
    for (const ofOne of starts) {
      for (const date of new Set(ofOne.flatMap((start) => this.dateOf(start) ?? [])))
        this.booked.set(date, (this.booked.get(date) ?? 0) + 1);
    }
  }

  static *of(rules: BookingRules, range: Period, circumstances: Circumstances): Steps<Schedule> {
    const zone = zoneOf(rules, circumstances.calendarZone);
    const days = yield* clockDaysIn(surroundingsOf(range, rules), zone);
    return new Schedule(rules, range, days, circumstances);
  }

  /** Null if this time, which lies in the range, can be booked. */
  obstacleTo(period: Period): Obstacle | null {
    const { from } = period;
    const { stepMinutes, maxPerDay = Infinity } = this.rules;
    if (from < this.earliest) return 'too-soon';

    const [stretch, opening] = [firstPast(this.open, from), firstPast(this.openings, from)];
    if (!stretch || !opening || !contains(stretch, period)) return 'outside-hours';
    if (stepMinutes && (from.getTime() - opening.anchor.getTime()) % (stepMinutes * MINUTE) !== 0)
      return 'off-step';

    if ((this.booked.get(this.dateOf(from) ?? '') ?? 0) >= maxPerDay) return 'day-full';
    const blocked = firstPast(this.blocked, from);
    return blocked && blocked.from < period.to ? 'slot-taken' : null;
  }

  *slots(minutes: number): Steps<Period[]> {
    const slots = [];
    for (const slot of this.candidates(minutes * MINUTE)) {
      if (contains(this.range, slot) && !this.obstacleTo(slot)) slots.push(slot);
      yield;
    }
    return slots;
  }

  /** With a step, one for each. Without, each free stretch of the hours is cut from its start. */
  private *candidates(length: number): Generator<Period> {
    const {
      range,
      open,
      blocked,
      rules: { stepMinutes },
    } = this;
    if (!stepMinutes) {
      yield* cutInto(length, gapsIn(range, [...gapsIn(range, open), ...blocked]));
      return;
    }
    for (const opening of this.openings) {
      for (const from of stepsIn(opening, stepMinutes * MINUTE))
        yield { from, to: after(from, length) };
    }
  }

  private dateOf(instant: Date): string | null {
    const day = firstPast(this.days, instant);
    return day && day.from <= instant ? day.date : null;
  }
}

/** The parts of the range that are busy, or within the buffer of what is. */
export function blockedWithin(
  range: Period,
  busy: readonly Period[],
  rules: BookingRules | null,
): Period[] {
  const withLength = busy.filter(({ from, to }) => from < to);
  return mergedWithin(
    range,
    withLength.map((period) => buffered(period, rules)),
  );
}

function openingsOf(day: ClockDay, { weekly, dates }: BookingRules): Opening[] {
  const spans = dates?.[day.date] ?? (weekly ? (weekly[day.weekday] ?? []) : WHOLE_DAY);
  return spans
    .toSorted((a, b) => sinceMidnight(a.from) - sinceMidnight(b.from))
    .flatMap(({ from, to }) => {
      const anchor = after(day.midnight, sinceMidnight(from));
      const period = overlap({ from: anchor, to: after(day.midnight, sinceMidnight(to)) }, day);
      return period ? { ...period, anchor } : [];
    });
}

function stepsIn({ from, to, anchor }: Opening, step: number): Date[] {
  const steps = [];
  const first = after(anchor, Math.ceil((from.getTime() - anchor.getTime()) / step) * step);
  for (let start = first; start < to; start = after(start, step)) steps.push(start);
  return steps;
}

/** Of periods that are in order and apart, the first that ends after the instant. */
function firstPast<One extends Period>(periods: readonly One[], instant: Date): One | undefined {
  let [low, high] = [0, periods.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((periods[middle] as One).to.getTime() > instant.getTime()) high = middle;
    else low = middle + 1;
  }
  return periods[low];
}
