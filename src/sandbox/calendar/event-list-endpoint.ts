import type { Call, Endpoint, Reply } from '../http/endpoint.js';
import { Pager } from '../pager.js';
import type { World } from '../world.js';
import { seenAs } from './access-roles.js';
import { authorize, EVENT_SCOPES, requestedCalendar } from './access.js';
import { invalidValue } from './calendar-error.js';
import { readEventQuery, repeatedParameters } from './event-query.js';
import { selectChanges, selectEntries } from './event-selection.js';
import type { Entry } from './ledger.js';

const DEFAULT_PAGE_SIZE = 250;
const LARGEST_PAGE_SIZE = 2500;

export function eventListEndpoint(world: World): Endpoint {
  const pager = new Pager<Entry>(world.settings, invalidValue);
  return {
    method: 'calendar.events.list',
    verb: 'get',
    path: '/calendar/v3/calendars/:calendarId/events',
    answer: (call) => listEvents(world, pager, call),
  };
}

function listEvents(world: World, pager: Pager<Entry>, call: Call): Reply {
  const tokens = authorize(world, call, EVENT_SCOPES);
  const subscription = requestedCalendar(world, call, tokens);
  const query = readEventQuery(call.query);
  const { calendar, accessRole } = subscription;
  const { id, summary, timeZone } = calendar.properties;
  const { email } = tokens.grant.account;

  const scope = { viewer: [email, id, accessRole], parameters: repeatedParameters(query) };
  // Redeemed anew for each page, because a token can die in the middle of a delta.
  const since = query.syncToken ? world.syncTokens.redeem(scope, query.syncToken) : undefined;
  const { pageToken, ...listing } = query;
  const size = Math.min(query.maxResults ?? DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE);
  const page = pager.page({ subject: [email, id, listing], pageToken, size }, () => ({
    version: calendar.version,
    items:
      since === undefined
        ? selectEntries(subscription, query)
        : selectChanges(subscription, query, since),
  }));

  // Google withholds the sync token from an ordered listing, and does not say so.
  const earnsSyncToken = page.nextPageToken === undefined && query.orderBy === undefined;
  const body = {
    kind: 'calendar#events',
    etag: `"${page.version}"`,
    summary,
    description: '',
    updated: new Date(calendar.updatedAt).toISOString(),
    timeZone,
    accessRole,
    defaultReminders: [],
    nextPageToken: page.nextPageToken,
    nextSyncToken: earnsSyncToken ? world.syncTokens.issue(scope, page.version) : undefined,
    items: page.items.map(({ type, item }) => (type === 'raw' ? item : seenAs(accessRole, item))),
  };
  return { status: 200, body };
}
