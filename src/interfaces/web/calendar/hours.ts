import type { CalendarEvent } from '../../../domain/calendar/calendar-event.js';
import type { Day } from '../../../domain/calendar/day.js';
import { timeFormat } from '../frame/time-format.js';

/** An event's hours on one of its days. */
export function hoursOf(
  { allDay, start, end }: CalendarEvent,
  { period }: Day,
  timeZone: string,
): string {
  const [from, to] = [new Date(start), new Date(end)];
  const clock = (at: Date): string => timeFormat({ timeStyle: 'short', timeZone }).format(at);
  if (allDay || (from <= period.from && to >= period.to)) return 'All day';
  if (from < period.from) return `Until ${clock(to)}`;
  return to > period.to ? `From ${clock(from)}` : `${clock(from)}–${clock(to)}`;
}
