import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import type { CalendarEvent } from '../../../domain/calendar/calendar-event.js';
import { after, startOfDay, UNKNOWN_ZONE, type Period } from '../../../domain/time.js';
import { readZone } from './read-zone.js';

export const EVENT_TIME = z.object({
  date: z.iso.date().nullish().catch(null),
  dateTime: z.string().nullish().catch(null),
  timeZone: z
    .string()
    .transform(readZone)
    .transform((zone) => (zone === UNKNOWN_ZONE ? null : zone))
    .nullish()
    .catch(null),
});

type EventTime = z.infer<typeof EVENT_TIME>;
type Times = Pick<CalendarEvent, 'allDay' | 'start' | 'end'> & { readonly period: Period };

const USUAL_INSTANT = z.compile(z.iso.datetime({ offset: true }));
const HAS_OFFSET = /[t ][\d:.]+(?:z|[+-][\d:]+)$/i;

// An offset can carry a time into a year that neither RFC 3339 nor iCalendar can write.
const FIRST_INSTANT = Date.parse('0001-01-01T00:00:00Z');
const LAST_INSTANT = Date.parse('9999-12-31T23:59:59Z');

/** A cursor cannot name an earlier start, and no window reaches back so far. */
const EARLIEST_PLACE = new Date('1900-01-01T00:00:00Z');

/** Throws if there is no start. An end that is missing, or not after it, gives the shortest event. */
export function readTimes(start: EventTime, end: EventTime, calendarZone: string): Times {
  if (start.date) {
    // The end is exclusive, but some clients write a one-day event with the same date twice.
    const endDate =
      end.date && end.date > start.date
        ? end.date
        : Temporal.PlainDate.from(start.date).add({ days: 1 }).toString();
    const period = placeOf(startOfDay(start.date, calendarZone), startOfDay(endDate, calendarZone));
    return { allDay: true, start: start.date, end: endDate, period };
  }
  const from = instantOf(start, calendarZone);
  if (!from) throw new RangeError('An event has no start.');
  const given = instantOf(end, start.timeZone ?? calendarZone);
  const to = given && given > from ? given : from;
  return {
    allDay: false,
    start: from.toISOString(),
    end: to.toISOString(),
    period: placeOf(from, to),
  };
}

function instantOf({ date, dateTime, timeZone }: EventTime, otherZone: string): Date | null {
  const text = dateTime ?? date;
  if (!text) return null;
  try {
    return writable(epochMsOf(text, timeZone ?? otherZone));
  } catch {
    return null;
  }
}

function epochMsOf(text: string, timeZone: string): number {
  // Temporal reads every form, but Date is many times faster.
  if (USUAL_INSTANT.safeParse(text).success) return Date.parse(text);
  const moment = HAS_OFFSET.test(text)
    ? Temporal.Instant.from(text)
    : Temporal.PlainDateTime.from(text).toZonedDateTime(timeZone);
  return moment.epochMilliseconds;
}

function writable(epochMs: number): Date {
  return new Date(Math.min(Math.max(epochMs, FIRST_INSTANT), LAST_INSTANT));
}

function placeOf(from: Date, to: Date): Period {
  const start = from < EARLIEST_PLACE ? EARLIEST_PLACE : from;
  // An event without length still belongs to the range in which it starts.
  return { from: start, to: to > start ? writable(to.getTime()) : after(start, 1) };
}
