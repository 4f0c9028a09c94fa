import { digest } from '../digest.js';
import type { Endpoint } from '../http/endpoint.js';
import type { World } from '../world.js';
import { authorize, CALENDAR_SCOPES, requestedCalendar } from './access.js';

export function calendarEndpoint(world: World): Endpoint {
  return {
    method: 'calendar.calendars.get',
    verb: 'get',
    path: '/calendar/v3/calendars/:calendarId',
    answer(call) {
      const tokens = authorize(world, call, CALENDAR_SCOPES);
      const { id, summary, timeZone } = requestedCalendar(world, call, tokens).calendar.properties;
      const etag = `"${digest([id, summary, timeZone])}"`;
      return { status: 200, body: { kind: 'calendar#calendar', etag, id, summary, timeZone } };
    },
  };
}
