import { Temporal } from 'temporal-polyfill';
import { InvalidRequest } from './refusal.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** From `from` up to, but without, `to`. */
export interface Period {
  readonly from: Date;
  readonly to: Date;
}

export interface OpenPeriod {
  readonly from?: Date;
  readonly to?: Date;
}

export function after(instant: Date, ms: number): Date {
  return new Date(instant.getTime() + ms);
}

export function overlap(a: Period, b: OpenPeriod): Period | null {
  // Comparing dates themselves takes many times as long, and a sync does this for every event.
  const from = b.from && b.from.getTime() > a.from.getTime() ? b.from : a.from;
  const to = b.to && b.to.getTime() < a.to.getTime() ? b.to : a.to;
  return from.getTime() < to.getTime() ? { from, to } : null;
}

export function contains(outer: Period, inner: Period): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** Unicode's name for a zone that is not known. No day can be placed in it. */
export const UNKNOWN_ZONE = 'Etc/Unknown';

/** Each event of a sync names one, and there are only some hundreds. */
const knownZones = new Set<string>();

/** An IANA name, such as Europe/Berlin. A bare offset is not one. */
export function isTimeZone(name: string): boolean {
  if (!/^[a-z][\w/+-]*$/i.test(name)) return false;
  if (knownZones.has(name.toLowerCase())) return true;
  try {
    Temporal.ZonedDateTime.from(`2000-01-01[${name}]`);
    knownZones.add(name.toLowerCase());
    return true;
  } catch {
    return false;
  }
}

export function dayOf(instant: Date, timeZone: string): Temporal.PlainDate {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime())
    .toZonedDateTimeISO(timeZone)
    .toPlainDate();
}

/** The same time on the clock, so many days on. */
export function daysLater(instant: Date, days: number, timeZone: string): Date {
  const zoned = Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(
    timeZone,
  );
  return new Date(zoned.add({ days }).epochMilliseconds);
}

export function startOfDay(day: Temporal.PlainDate | string, timeZone: string): Date {
  return new Date(Temporal.PlainDate.from(day).toZonedDateTime(timeZone).epochMilliseconds);
}

const DATE = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^\d{4}-\d\d-\d\d[t ]\d\d:\d\d:\d\d(\.\d{1,9})?(z|[+-]\d\d:\d\d)$/i;

// An offset can carry 9999-12-31, the usual way to say "never", into a year that has no ISO form.
const FIRST_MOMENT = Date.parse('1000-01-01T00:00:00Z');
const LAST_MOMENT = Date.parse('9999-12-30T00:00:00Z');

export const ALL_TIME: Period = { from: new Date(FIRST_MOMENT), to: new Date(LAST_MOMENT) };

export function readDay(field: string, text: string): Temporal.PlainDate {
  if (!DATE.test(text)) throw new InvalidRequest(field, 'must be a date, such as 2030-01-31');
  try {
    return Temporal.PlainDate.from(text);
  } catch {
    throw new InvalidRequest(field, 'names a day that does not exist');
  }
}

/** Reads an RFC 3339 instant, or a date as its first moment in the zone. */
export function readMoment(field: string, text: string, timeZone: string): Date {
  if (timeZone === UNKNOWN_ZONE && DATE.test(text))
    throw new InvalidRequest(field, 'must be an instant while the calendar’s time zone is unknown');
  try {
    const bounded = (ms: number): Date =>
      new Date(Math.min(Math.max(ms, FIRST_MOMENT), LAST_MOMENT));
    if (DATE.test(text)) return bounded(startOfDay(text, timeZone).getTime());
    if (INSTANT.test(text)) return bounded(Temporal.Instant.from(text).epochMilliseconds);
  } catch {
    throw new InvalidRequest(field, 'names a day or a time that does not exist');
  }
  throw new InvalidRequest(
    field,
    'must be a date (2030-01-31) or an RFC 3339 instant (2030-01-31T09:00:00Z); in a URL, write + as %2B',
  );
}

export function readPeriod(range: { from?: string; to?: string }, timeZone: string): OpenPeriod {
  const from = range.from === undefined ? undefined : readMoment('from', range.from, timeZone);
  const to = range.to === undefined ? undefined : readMoment('to', range.to, timeZone);
  if (from && to && to <= from) throw new InvalidRequest('to', 'must be later than from');
  return { from, to };
}

type NamedText = readonly [field: string, text: string];

export function readWholePeriod(start: NamedText, end: NamedText, timeZone: string): Period {
  const [from, to] = [readMoment(...start, timeZone), readMoment(...end, timeZone)];
  if (to <= from) throw new InvalidRequest(end[0], `must be later than ${start[0]}`);
  return { from, to };
}
