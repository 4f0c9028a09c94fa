import { calendar, type calendar_v3 } from '@googleapis/calendar';
import { z } from 'zod';
import {
  CalendarProvider,
  type ChannelRequest,
  type EventsPage,
  type EventsQuery,
  type OpenedChannel,
} from '../../../application/calendar/ports/calendar-provider.js';
import { type ProviderAccess, ProviderFailure } from '../../../application/log/ports/provider.js';
import { mapPaced } from '../../../application/pace.js';
import type { ListedCalendar } from '../../../domain/calendar/calendar.js';
import type { Calendar } from '../../../domain/connection/selected-calendar.js';
import { after, type Period, SECOND, UNKNOWN_ZONE } from '../../../domain/time.js';
import type { Transport } from '../../provider/transport.js';
import { endpoint, type GoogleConfig } from '../google-config.js';
import { pages } from '../pages.js';
import { CLIENT_DEFAULTS, throughTransport } from '../through-transport.js';
import { descriptionsIn } from './descriptions.js';
import { eventFields, readEvent } from './read-event.js';
import { readZone } from './read-zone.js';

/** Google allows 2,500, but a page must arrive within the deadline and is held in memory. */
const EVENTS_PER_PAGE = 1000;
const CALENDARS_PER_PAGE = 250;

const zone = z.string().transform(readZone).optional().catch(UNKNOWN_ZONE);

const PAGE_FIELDS = 'nextPageToken,nextSyncToken';

/** An empty page of Google's always has a token. Any other object must not empty the cache. */
const LISTING = z
  .object({
    items: z.array(z.unknown()).optional(),
    timeZone: zone,
    accessRole: z.string().optional(),
    nextPageToken: z.string().nullish(),
    nextSyncToken: z.string().nullish(),
  })
  .refine((page) => page.nextPageToken ?? page.nextSyncToken ?? page.items?.length)
  .transform((page) => ({ ...page, items: page.items ?? [] }));

const HEAD = z.object({
  summary: z.string().nullish(),
  timeZone: z.string().transform(readZone),
  accessRole: z.string(),
});

const LIST_ENTRY = z.object({
  id: z.string().min(1),
  summary: z.string().nullish(),
  summaryOverride: z.string().nullish(),
  primary: z.boolean().nullish(),
  deleted: z.boolean().nullish(),
  accessRole: z.string().default('reader'),
  timeZone: zone,
});

const CHANNEL = z
  .object({ resourceId: z.string().min(1), expiration: z.coerce.number().positive().max(1e14) })
  .transform(({ resourceId, expiration }) => ({ resourceId, expiresAt: new Date(expiration) }));

type Listing = z.infer<typeof LISTING>;

const LISTING_ANSWER = {
  read: (body: unknown): Listing => LISTING.parse(body),
  countItems: (page: Listing): number => page.items.length,
};

export class GoogleCalendar extends CalendarProvider {
  private readonly api: calendar_v3.Calendar;

  constructor(
    config: GoogleConfig,
    private readonly transport: Transport,
  ) {
    super();
    this.api = calendar({
      version: 'v3',
      rootUrl: endpoint(config, 'calendar'),
      ...CLIENT_DEFAULTS,
    });
  }

  async primary(access: ProviderAccess): Promise<Calendar> {
    for await (const listed of this.list(access, { minAccessRole: 'owner' })) {
      if (listed.primary) return listed;
    }
    throw new ProviderFailure('unreadable');
  }

  /** A listing's head is the one place that gives the name, the zone and our role together. */
  describe(access: ProviderAccess, id: string): Promise<ListedCalendar> {
    const read = (body: unknown): ListedCalendar => {
      const { summary, timeZone, accessRole } = HEAD.parse(body);
      return { id, name: summary ?? id, timeZone, accessRole, primary: false };
    };
    return throughTransport(
      this.transport,
      access,
      { method: 'calendar.events.list', read },
      (options) =>
        this.api.events.list(
          { calendarId: id, maxResults: 1, fields: 'summary,timeZone,accessRole' },
          options,
        ),
    );
  }

  async calendars(access: ProviderAccess): Promise<ListedCalendar[]> {
    const calendars = [];
    for await (const listed of this.list(access, {})) calendars.push(listed);
    return calendars;
  }

  async *events(
    access: ProviderAccess,
    { id, timeZone: knownZone }: { id: string; timeZone: string },
    query: EventsQuery,
  ): AsyncGenerator<EventsPage> {
    // No orderBy: it silently suppresses the sync token. All else must repeat in every delta.
    const parameters = {
      calendarId: id,
      singleEvents: true,
      maxResults: EVENTS_PER_PAGE,
      fields: `${PAGE_FIELDS},timeZone,accessRole,items(${eventFields(query.keeping)})`,
      ...(query.since ? { syncToken: query.since } : boundsOf(query.window)),
    };
    const call = { method: 'calendar.events.list', ...LISTING_ANSWER };
    const describe = descriptionsIn(query);

    const fetchPage = (pageToken?: string): Promise<Listing> =>
      throughTransport(this.transport, access, call, (options) =>
        this.api.events.list({ ...parameters, pageToken }, options),
      );

    for await (const page of pages(fetchPage, query.since ? 'on demand' : 'ahead')) {
      const timeZone = page.timeZone ?? knownZone;
      // Without it no day has a place, and a guess would call a busy day free.
      if (timeZone === UNKNOWN_ZONE) throw new ProviderFailure('unreadable');
      const source = {
        timeZone,
        timesOnly: page.accessRole === 'freeBusyReader',
        isOwn: page.accessRole === 'owner',
        describe,
      };
      yield {
        changes: await mapPaced(page.items, (item) => readEvent(item, source)),
        timeZone,
        syncToken: page.nextSyncToken ?? null,
      };
    }
  }

  watch(
    access: ProviderAccess,
    calendarId: string,
    request: ChannelRequest,
  ): Promise<OpenedChannel> {
    const call = { method: 'calendar.events.watch', read: (body: unknown) => CHANNEL.parse(body) };
    const requestBody = { ...request, type: 'web_hook' };
    return throughTransport(this.transport, access, call, (options) =>
      this.api.events.watch({ calendarId, requestBody, fields: 'resourceId,expiration' }, options),
    );
  }

  stopWatching(access: ProviderAccess, channel: { id: string; resourceId: string }): Promise<void> {
    const call = { method: 'calendar.channels.stop', read: () => undefined };
    return throughTransport(this.transport, access, call, (options) =>
      this.api.channels.stop({ requestBody: channel }, options),
    );
  }

  private async *list(
    access: ProviderAccess,
    filter: { minAccessRole?: string },
  ): AsyncGenerator<ListedCalendar> {
    const fields = `${PAGE_FIELDS},items(${Object.keys(LIST_ENTRY.shape).join()})`;
    const parameters = { ...filter, showHidden: true, maxResults: CALENDARS_PER_PAGE, fields };
    const call = { method: 'calendar.calendarList.list', ...LISTING_ANSWER };

    for await (const page of pages((pageToken) =>
      throughTransport(this.transport, access, call, (options) =>
        this.api.calendarList.list({ ...parameters, pageToken }, options),
      ),
    )) {
      for (const item of page.items) {
        const entry = LIST_ENTRY.safeParse(item).data;
        if (!entry || entry.deleted) continue;
        yield {
          id: entry.id,
          name: entry.summaryOverride ?? entry.summary ?? entry.id,
          primary: entry.primary ?? false,
          accessRole: entry.accessRole,
          timeZone: entry.timeZone ?? UNKNOWN_ZONE,
        };
      }
    }
  }
}

/** Google wants an end later than `timeMin`, which an event of no length at the window's start lacks. */
function boundsOf({ from, to }: Period): { timeMin: string; timeMax: string } {
  return { timeMin: after(from, -SECOND).toISOString(), timeMax: to.toISOString() };
}
