import type { Calendar } from './calendar.js';
import type { EventResource } from './event-resource.js';
import { type Span, spanOf } from './event-time.js';

const TYPES_WITHOUT_TIME = new Set<unknown>(['workingLocation', 'birthday']);

/** One span for each instance that takes time, clipped to the range, by start. */
export function busySpans(calendar: Calendar, range: Span): Span[] {
  return calendar
    .eventsIn(range)
    .filter(takesTime)
    .map((event) => spanOf(event, calendar.properties.timeZone))
    .map(({ start, end }) => ({
      start: Math.max(start, range.start),
      end: Math.min(end, range.end),
    }))
    .filter(({ start, end }) => start < end);
}

/** Joins the spans that overlap or touch. Expects them by start. */
export function merged(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && span.start <= last.end) {
      joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
    } else joined.push(span);
  }
  return joined;
}

function takesTime({ transparency, eventType, attendees = [] }: EventResource): boolean {
  return (
    transparency !== 'transparent' &&
    !TYPES_WITHOUT_TIME.has(eventType) &&
    !attendees.some(({ self, responseStatus }) => self && responseStatus === 'declined')
  );
}
