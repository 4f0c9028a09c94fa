import { z } from 'zod';
import { timeZoneSchema } from '../time-zone.js';
import { calendarRefusal } from './calendar-error.js';
import { countSchema, flagSchema, momentSchema, parseParameters } from './query-parameters.js';

const REFUSED_WITH_SYNC_TOKEN = [
  'iCalUID',
  'orderBy',
  'privateExtendedProperty',
  'q',
  'sharedExtendedProperty',
  'timeMax',
  'timeMin',
  'updatedMin',
];

const constraintsSchema = z.array(z.string().regex(/=/, 'expected name=value'));

const eventQuerySchema = z.object({
  pageToken: z.string().optional(),
  syncToken: z.string().optional(),
  maxResults: countSchema,
  maxAttendees: countSchema,
  singleEvents: flagSchema.default(false),
  showDeleted: flagSchema,
  showHiddenInvitations: flagSchema.default(false),
  timeZone: timeZoneSchema.optional(),
  timeMin: momentSchema,
  timeMax: momentSchema,
  updatedMin: momentSchema,
  orderBy: z.enum(['startTime', 'updated']).optional(),
  q: z.string().optional(),
  iCalUID: z.string().optional(),
  eventTypes: z.array(z.string()),
  privateExtendedProperty: constraintsSchema,
  sharedExtendedProperty: constraintsSchema,
});

export type EventQuery = z.output<typeof eventQuerySchema>;

export function readEventQuery(parameters: URLSearchParams): EventQuery {
  const query = parseParameters(eventQuerySchema, {
    ...Object.fromEntries(parameters),
    eventTypes: parameters.getAll('eventTypes').sort(),
    privateExtendedProperty: parameters.getAll('privateExtendedProperty'),
    sharedExtendedProperty: parameters.getAll('sharedExtendedProperty'),
  });

  if (query.syncToken) {
    const refused = REFUSED_WITH_SYNC_TOKEN.filter((name) => parameters.has(name));
    if (query.showDeleted === false) refused.push('showDeleted=false');
    if (refused.length > 0) {
      throw calendarRefusal('invalid', `A sync token cannot be used with ${refused.join(', ')}.`);
    }
  }
  if (query.orderBy === 'startTime' && !query.singleEvents) {
    throw calendarRefusal('badRequest', 'Ordering by startTime needs singleEvents=true.');
  }
  if ((query.timeMin ?? -Infinity) >= (query.timeMax ?? Infinity)) {
    throw calendarRefusal('timeRangeEmpty');
  }
  return query;
}

/** What a delta must repeat. `showDeleted` is left out, since a delta always shows deletions. */
export function repeatedParameters(query: EventQuery): Record<string, unknown> {
  const { singleEvents, maxResults, eventTypes, maxAttendees, showHiddenInvitations, timeZone } =
    query;
  return { singleEvents, maxResults, eventTypes, maxAttendees, showHiddenInvitations, timeZone };
}
