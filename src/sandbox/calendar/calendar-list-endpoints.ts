import { z } from 'zod';
import type { Call, Endpoint, Reply } from '../http/endpoint.js';
import { randomId } from '../random-id.js';
import { Pager } from '../pager.js';
import type { World } from '../world.js';
import { ACCESS_ROLES, hasAtLeast } from './access-roles.js';
import { authorize, CALENDAR_LIST_SCOPES, requestedCalendar } from './access.js';
import { calendarError, invalidValue } from './calendar-error.js';
import type { Subscription } from './calendars.js';
import { countSchema, flagSchema, parseParameters } from './query-parameters.js';

const DEFAULT_PAGE_SIZE = 100;
const LARGEST_PAGE_SIZE = 250;

const querySchema = z.object({
  pageToken: z.string().optional(),
  syncToken: z.string().optional(),
  maxResults: countSchema,
  minAccessRole: z.enum(ACCESS_ROLES).default('freeBusyReader'),
  showHidden: flagSchema.default(false),
});

export function calendarListEndpoints(world: World): Endpoint[] {
  const pager = new Pager<Subscription>(world.settings, invalidValue);
  return [
    {
      method: 'calendar.calendarList.list',
      verb: 'get',
      path: '/calendar/v3/users/me/calendarList',
      answer: (call) => listCalendars(world, pager, call),
    },
    {
      method: 'calendar.calendarList.get',
      verb: 'get',
      path: '/calendar/v3/users/me/calendarList/:calendarId',
      answer(call) {
        const tokens = authorize(world, call, CALENDAR_LIST_SCOPES);
        const subscription = requestedCalendar(world, call, tokens);
        if (!subscription.listed) return calendarError('notFound');
        return { status: 200, body: listEntry(subscription) };
      },
    },
  ];
}

function listCalendars(world: World, pager: Pager<Subscription>, call: Call): Reply {
  const { account } = authorize(world, call, CALENDAR_LIST_SCOPES).grant;
  const { pageToken, ...query } = parseParameters(querySchema, Object.fromEntries(call.query));
  // The sandbox keeps no history of the list. Google, too, may refuse any sync token.
  if (query.syncToken) return calendarError('fullSyncRequired');

  const size = Math.min(query.maxResults ?? DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE);
  const page = pager.page({ subject: [account.email, query], pageToken, size }, () => ({
    version: 0,
    items: [...world.calendars.subscriptionsOf(account).values()].filter(
      ({ listed, hidden, accessRole }) =>
        listed && (query.showHidden || !hidden) && hasAtLeast(accessRole, query.minAccessRole),
    ),
  }));
  const body = {
    kind: 'calendar#calendarList',
    nextPageToken: page.nextPageToken,
    nextSyncToken: page.nextPageToken === undefined ? randomId() : undefined,
    items: page.items.map(listEntry),
  };
  return { status: 200, body };
}

/** Google leaves out a flag that is false. */
function listEntry({ calendar, accessRole, hidden, primary }: Subscription): object {
  const { id, summary, timeZone } = calendar.properties;
  return {
    kind: 'calendar#calendarListEntry',
    id,
    summary,
    timeZone,
    colorId: '14',
    backgroundColor: '#9fe1e7',
    foregroundColor: '#000000',
    accessRole,
    defaultReminders: [],
    ...(hidden ? { hidden } : { selected: true }),
    ...(primary && { primary }),
  };
}
