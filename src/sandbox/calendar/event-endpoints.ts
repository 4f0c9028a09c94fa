import { z } from 'zod';
import type { Account } from '../accounts.js';
import type { Call, Endpoint, Reply } from '../http/endpoint.js';
import { InvalidInput } from '../invalid-input.js';
import type { World } from '../world.js';
import { hasAtLeast, seenAs } from './access-roles.js';
import { authorize, EVENT_SCOPES, EVENT_WRITE_SCOPES, requestedCalendar } from './access.js';
import { calendarError, calendarRefusal } from './calendar-error.js';
import type { Calendar, FoundItem } from './calendar.js';
import { readNewEvent } from './new-event.js';
import { parseParameters } from './query-parameters.js';

const EVENTS_PATH = '/calendar/v3/calendars/:calendarId/events';

const writeQuerySchema = z.object({
  sendUpdates: z.enum(['all', 'externalOnly', 'none']).optional(),
});

export function eventEndpoints(world: World): Endpoint[] {
  return [
    {
      method: 'calendar.events.insert',
      verb: 'post',
      path: EVENTS_PATH,
      answer: (call) => insertEvent(world, call),
    },
    {
      method: 'calendar.events.get',
      verb: 'get',
      path: `${EVENTS_PATH}/:eventId`,
      answer: (call) => getEvent(world, call),
    },
    {
      method: 'calendar.events.delete',
      verb: 'delete',
      path: `${EVENTS_PATH}/:eventId`,
      answer: (call) => deleteEvent(world, call),
    },
  ];
}

function insertEvent(world: World, call: Call): Reply {
  const { account, calendar } = authorizeWrite(world, call);
  const event = readNewEvent(call.json, calendar.properties.timeZone);
  if (account.kind === 'service' && event.attendees?.length) {
    return calendarError('forbiddenForServiceAccounts');
  }
  if (event.id !== undefined && calendar.find(event.id)) return calendarError('duplicate');
  try {
    return { status: 200, body: calendar.put({ ...event, creator: { email: account.email } }) };
  } catch (error) {
    if (error instanceof InvalidInput) return calendarError('invalid', error.message);
    throw error;
  }
}

function getEvent(world: World, call: Call): Reply {
  const tokens = authorize(world, call, EVENT_SCOPES);
  const { calendar, accessRole } = requestedCalendar(world, call, tokens);
  const { type, item } = requestedEvent(world, call, calendar);
  return { status: 200, body: type === 'raw' ? item : seenAs(accessRole, item) };
}

function deleteEvent(world: World, call: Call): Reply {
  const { calendar } = authorizeWrite(world, call);
  const { type, item } = requestedEvent(world, call, calendar);
  if (type === 'tombstone') return calendarError('deleted');
  calendar.delete(item.id, world.settings.seriesDeletion);
  return { status: 204 };
}

function authorizeWrite(world: World, call: Call): { account: Account; calendar: Calendar } {
  const tokens = authorize(world, call, EVENT_WRITE_SCOPES);
  const { calendar, accessRole } = requestedCalendar(world, call, tokens);
  if (!hasAtLeast(accessRole, 'writer')) throw calendarRefusal('requiredAccessLevel');
  parseParameters(writeQuerySchema, Object.fromEntries(call.query));
  return { account: tokens.grant.account, calendar };
}

function requestedEvent(
  { settings }: World,
  { eventId = '' }: Call,
  calendar: Calendar,
): FoundItem {
  const found = calendar.find(eventId);
  const isForgotten = found?.type === 'tombstone' && settings.forgetDeletedEvents;
  if (!found || isForgotten) throw calendarRefusal('notFound');
  return found;
}
