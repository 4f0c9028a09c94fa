import { Temporal } from 'temporal-polyfill';
import type { Account } from '../accounts.js';
import type { Endpoint } from '../http/endpoint.js';
import type { World } from '../world.js';
import { authorize, FREE_BUSY_SCOPES } from './access.js';
import { busySpans, merged } from './busy-time.js';
import { type FreeBusyQuery, readFreeBusyQuery } from './free-busy-query.js';

export function freeBusyEndpoint(world: World): Endpoint {
  return {
    method: 'calendar.freebusy.query',
    verb: 'post',
    path: '/calendar/v3/freeBusy',
    answer(call) {
      const { account } = authorize(world, call, FREE_BUSY_SCOPES).grant;
      const query = readFreeBusyQuery(call.json);
      const calendars = query.calendarIds.map((id, index): [string, object] => [
        id,
        index < query.calendarExpansionMax
          ? availability(world, account, id, query)
          : failure('calendar', 'tooManyCalendarsRequested'),
      ]);
      const body = {
        kind: 'calendar#freeBusy',
        timeMin: new Date(query.range.start).toISOString(),
        timeMax: new Date(query.range.end).toISOString(),
        calendars: Object.fromEntries(calendars),
      };
      return { status: 200, body };
    },
  };
}

function availability(
  { calendars, settings }: World,
  account: Account,
  calendarId: string,
  { range, timeZone }: FreeBusyQuery,
): object {
  const subscription = calendars.subscriptionTo(calendarId, account);
  if (!subscription) return failure('global', 'notFound');
  const spans = busySpans(subscription.calendar, range);
  const served = settings.freeBusyUnmerged ? spans.toReversed() : merged(spans);
  return {
    busy: served.map(({ start, end }) => ({
      start: written(start, timeZone),
      end: written(end, timeZone),
    })),
  };
}

/** To a client that reads only `busy`, this looks like a free calendar. */
function failure(domain: string, reason: string): object {
  return { errors: [{ domain, reason }], busy: [] };
}

function written(epochMs: number, timeZone: string): string {
  const instant = Temporal.Instant.fromEpochMilliseconds(epochMs);
  return instant.toString(timeZone === 'UTC' ? {} : { timeZone });
}
