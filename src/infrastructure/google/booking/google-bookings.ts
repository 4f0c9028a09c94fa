import { calendar, type calendar_v3 } from '@googleapis/calendar';
import { z } from 'zod';
import {
  type Booker,
  BookingProvider,
  type MarkedEvents,
  type MarkQuery,
  type SeenEvent,
} from '../../../application/booking/ports/booking-provider.js';
import type { CalendarProvider } from '../../../application/calendar/ports/calendar-provider.js';
import { type ProviderAccess, ProviderFailure } from '../../../application/log/ports/provider.js';
import type { Booking, EventAddress } from '../../../domain/booking/booking.js';
import type { FoundEvent } from '../../../domain/booking/found-event.js';
import type { Links } from '../../../domain/booking/links.js';
import type { EventText } from '../../../domain/booking/wish.js';
import type { PlacedEvent } from '../../../domain/calendar/calendar-event.js';
import { after, type Period, SECOND } from '../../../domain/time.js';
import type { Transport } from '../../provider/transport.js';
import { readZone } from '../calendar/read-zone.js';
import { endpoint, type GoogleConfig } from '../google-config.js';
import { pages } from '../pages.js';
import { CLIENT_DEFAULTS, throughTransport } from '../through-transport.js';
import {
  asMeetRefusal,
  BOOKED_FIELDS,
  readBooked,
  readLinks,
  readPlaced,
  wishedEvent,
} from './booked-event.js';
import type { BookingMarks } from './booking-marks.js';

const EVENT_ID = z.object({ id: z.string() });

const HEAD = 'accessRole,timeZone,nextPageToken';
const MARKED_FIELDS = `${HEAD},items(${BOOKED_FIELDS},recurringEventId,extendedProperties/private)`;
const BUSY_FIELDS = `${HEAD},items(id,status,start,end,recurringEventId,transparency,eventType,attendees(self,responseStatus))`;
const PER_PAGE = 1000;
/** Any other role is shown no details of a private event, or of any. */
const ROLES_THAT_SEE_ALL = ['owner', 'writer'];

/** The head tells an empty listing from an object that is no listing. */
const MARKED_PAGE = z.object({
  accessRole: z.string(),
  timeZone: z.string().transform(readZone),
  nextPageToken: z.string().nullish(),
  items: z
    .array(
      z.looseObject({
        id: z.string(),
        recurringEventId: z.string().nullish(),
        extendedProperties: z.object({ private: z.record(z.string(), z.string()) }).optional(),
      }),
    )
    .default([]),
});

type MarkedPage = z.infer<typeof MARKED_PAGE>;

export class GoogleBookings extends BookingProvider {
  private readonly api: calendar_v3.Calendar;

  constructor(
    config: GoogleConfig,
    private readonly transport: Transport,
    private readonly calendars: CalendarProvider,
    private readonly marks: BookingMarks,
  ) {
    super();
    this.api = calendar({
      version: 'v3',
      rootUrl: endpoint(config, 'calendar'),
      ...CLIENT_DEFAULTS,
    });
  }

  create(
    access: ProviderAccess,
    booker: Booker,
    booking: Booking,
    text: EventText,
  ): Promise<Links> {
    const { calendarId, eventId } = booking;
    const requestBody = {
      ...wishedEvent(booking, text),
      extendedProperties: { private: this.marks.propertiesOf(booker, booking) },
    };
    const parameters = {
      calendarId,
      requestBody,
      fields: BOOKED_FIELDS,
      ...(requestBody.attendees && { sendUpdates: 'all' }),
      ...(text.meet && { conferenceDataVersion: 1 }),
    };
    const call = {
      method: 'calendar.events.insert',
      read: (body: unknown) => readLinks(withId(body, eventId)),
      reinterpret: text.meet ? asMeetRefusal : undefined,
    };
    return throughTransport(this.transport, access, call, (options) =>
      this.api.events.insert(parameters, options),
    );
  }

  move(
    access: ProviderAccess,
    { calendarId, eventId }: EventAddress,
    version: string,
    { from, to }: Period,
  ): Promise<SeenEvent | 'deleted'> {
    // A patch merges, so an event that has been made all-day would keep its dates.
    const at = (moment: Date): calendar_v3.Schema$EventDateTime => ({
      dateTime: moment.toISOString(),
      date: null,
    });
    const parameters = {
      calendarId,
      eventId,
      requestBody: { start: at(from), end: at(to) },
      sendUpdates: 'all',
      fields: BOOKED_FIELDS,
    };
    const call = {
      method: 'calendar.events.patch',
      read: (body: unknown) => readBooked(withId(body, eventId), 'UTC'),
    };
    return throughTransport(this.transport, access, call, (options) =>
      this.api.events.patch(parameters, { ...options, headers: { 'if-match': version } }),
    );
  }

  async busyBeside(
    access: ProviderAccess,
    { calendarId, eventId }: EventAddress,
    { from, to }: Period,
  ): Promise<Period[] | null> {
    const parameters = {
      calendarId,
      singleEvents: true,
      timeMin: after(from, -SECOND).toISOString(),
      timeMax: after(to, SECOND).toISOString(),
      maxResults: PER_PAGE,
      fields: BUSY_FIELDS,
    };
    const call = {
      method: 'calendar.events.list',
      read(body: unknown) {
        const { items, timeZone, nextPageToken } = MARKED_PAGE.parse(body);
        return { events: items.flatMap((item) => readPlaced(item, timeZone) ?? []), nextPageToken };
      },
      countItems: ({ events }: { events: PlacedEvent[] }) => events.length,
    };
    const listing = pages((pageToken) =>
      throughTransport(this.transport, access, call, (options) =>
        this.api.events.list({ ...parameters, pageToken }, options),
      ),
    );
    const all: PlacedEvent[] = [];
    for await (const { events } of listing) all.push(...events);
    const others = all.filter(
      ({ event, seriesId }) => event.id !== eventId && seriesId !== eventId,
    );
    if (others.length === all.length) return null;
    return others.filter(({ event }) => event.busy).map(({ period }) => period);
  }

  async marked(access: ProviderAccess, query: MarkQuery): Promise<MarkedEvents> {
    const { calendarId, booker, bookingId, endsAfter } = query;
    // Without singleEvents, an event that has been made a series is still one, under its own id.
    const parameters = {
      calendarId,
      privateExtendedProperty: [this.marks.constraint(booker, bookingId)],
      timeMin: endsAfter?.toISOString(),
      maxResults: PER_PAGE,
      fields: MARKED_FIELDS,
    };
    const call = {
      method: 'calendar.events.list',
      read: (body: unknown) => this.readMarked(MARKED_PAGE.parse(body), calendarId),
      countItems: ({ events }: MarkedEvents) => events.length,
    };
    const listing = pages((pageToken) =>
      throughTransport(this.transport, access, call, (options) =>
        this.api.events.list({ ...parameters, pageToken }, options),
      ),
    );
    const listed: MarkedEvents[] = [];
    for await (const page of listing) listed.push(page);
    return listed.reduce((all, page) => ({ ...page, events: [...all.events, ...page.events] }));
  }

  async find(
    access: ProviderAccess,
    at: EventAddress,
    timeZone: string,
  ): Promise<SeenEvent | 'deleted' | null> {
    const { calendarId, eventId } = at;
    const read = (body: unknown): SeenEvent | 'deleted' =>
      readBooked(withId(body, eventId), timeZone);
    return throughTransport(
      this.transport,
      access,
      { method: 'calendar.events.get', read },
      (options) => this.api.events.get({ calendarId, eventId, fields: BOOKED_FIELDS }, options),
    ).catch((error: unknown) => this.unlessAbsent(access, at, error));
  }

  async delete(access: ProviderAccess, at: EventAddress): Promise<boolean> {
    const read = (body: unknown, _headers: unknown, status: number): true => {
      // A page from something in between has status 200 too.
      if (status !== 204 && body === undefined) throw new ProviderFailure('unreadable');
      return true;
    };
    const deleted = await throughTransport(
      this.transport,
      access,
      { method: 'calendar.events.delete', read },
      (options) =>
        this.api.events.delete(
          { calendarId: at.calendarId, eventId: at.eventId, sendUpdates: 'all' },
          options,
        ),
    ).catch((error: unknown) => this.unlessAbsent(access, at, error));
    return deleted !== null;
  }

  private readMarked(
    { accessRole, timeZone, nextPageToken, items }: MarkedPage,
    calendarId: string,
  ): MarkedEvents & Pick<MarkedPage, 'nextPageToken'> {
    const events = items.flatMap((item): FoundEvent[] => {
      // An edited instance has its series' mark, and goes with its series.
      const seen = item.recurringEventId ? null : readBooked(item, timeZone);
      if (!seen || seen === 'deleted') return [];
      const wish = this.marks.wishIn(item.extendedProperties?.private ?? {});
      return [{ calendarId, eventId: item.id, period: seen.period, links: seen.links, ...wish }];
    });
    return { events, timeZone, isComplete: ROLES_THAT_SEE_ALL.includes(accessRole), nextPageToken };
  }

  /** An unshared calendar says "not found" of every event, so that counts only if the calendar answers. */
  private async unlessAbsent(
    access: ProviderAccess,
    at: EventAddress,
    error: unknown,
  ): Promise<null> {
    if (!ProviderFailure.is(error, 'not-found')) throw error;
    await this.calendars.describe(access, at.calendarId);
    return null;
  }
}

function withId(body: unknown, eventId: string): unknown {
  if (EVENT_ID.parse(body).id !== eventId) throw new ProviderFailure('unreadable');
  return body;
}
