import { z } from 'zod';
import { DAY_MS } from '../clock.js';
import { timeZoneSchema } from '../time-zone.js';
import { calendarRefusal } from './calendar-error.js';
import type { Span } from './event-time.js';
import { momentSchema, parseParameters } from './query-parameters.js';

const LONGEST_RANGE_MS = 90 * DAY_MS;
const MOST_CALENDARS = 50;

const itemsSchema = z.object({
  items: z.array(z.object({ id: z.string() })).default([]),
});

const querySchema = itemsSchema.extend({
  timeMin: momentSchema,
  timeMax: momentSchema,
  timeZone: timeZoneSchema.default('UTC'),
  calendarExpansionMax: z.int().positive().max(MOST_CALENDARS).default(MOST_CALENDARS),
});

export interface FreeBusyQuery {
  readonly calendarIds: readonly string[];
  readonly range: Span;
  readonly timeZone: string;
  readonly calendarExpansionMax: number;
}

export function readFreeBusyQuery(json: unknown): FreeBusyQuery {
  const { items, timeMin, timeMax, ...options } = parseParameters(querySchema, json);
  if (timeMin === undefined) throw calendarRefusal('required', 'Missing timeMin parameter.');
  if (timeMax === undefined) throw calendarRefusal('required', 'Missing timeMax parameter.');
  if (timeMax <= timeMin) throw calendarRefusal('timeRangeEmpty');
  if (timeMax - timeMin > LONGEST_RANGE_MS) throw calendarRefusal('timeRangeTooLong');
  const calendarIds = [...new Set(items.map(({ id }) => id))];
  return { ...options, calendarIds, range: { start: timeMin, end: timeMax } };
}

/** The calendars that a body names, even if the rest of it would be refused. */
export function calendarIdsIn(json: unknown): string[] {
  return itemsSchema.safeParse(json).data?.items.map(({ id }) => id) ?? [];
}
