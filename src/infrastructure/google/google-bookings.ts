import { calendar, type calendar_v3 } from 'googleapis/build/src/apis/calendar/index.js';
import { z } from 'zod';
import { BookingProvider, type EventAddress } from '../../application/ports/booking-provider.js';
import type { CalendarProvider } from '../../application/ports/calendar-provider.js';
import { ProviderFailure, type ProviderAccess } from '../../application/ports/provider.js';
import type { EventText } from '../../domain/booking/booking.js';
import { after, DAY, type Period } from '../../domain/time.js';
import type { Transport } from '../provider/transport.js';
import { endpoint, type GoogleConfig } from './google-config.js';
import { asDescription } from './plain-text.js';
import { readEvent } from './read-event.js';
import { CLIENT_DEFAULTS, throughTransport } from './through-transport.js';

/** Google refuses a range of about 90 days, and does not say where exactly the limit is. */
const LONGEST_QUERY = 60 * DAY;

const moment = z.iso.datetime({ offset: true }).transform((text) => new Date(text));

const FREE_BUSY = z.object({
  calendars: z.record(
    z.string(),
    z.object({
      errors: z.array(z.object({ reason: z.string().optional() })).default([]),
      busy: z
        .array(z.object({ start: moment, end: moment }).refine(({ start, end }) => start <= end))
        .optional(),
    }),
  ),
});

const EVENT_ID = z.object({ id: z.string() });

export class GoogleBookings extends BookingProvider {
  private readonly api: calendar_v3.Calendar;

  constructor(
    config: GoogleConfig,
    private readonly transport: Transport,
    private readonly calendars: CalendarProvider,
  ) {
    super();
    this.api = calendar({
      version: 'v3',
      rootUrl: endpoint(config, 'calendar'),
      ...CLIENT_DEFAULTS,
    });
  }

  async busy(access: ProviderAccess, calendarId: string, range: Period): Promise<Period[]> {
    const call = {
      method: 'calendar.freebusy.query',
      read: (body: unknown) => readBusy(body, calendarId),
      countItems: (periods: Period[]) => periods.length,
    };
    const busy = [];
    for (let from = range.from; from < range.to; from = after(from, LONGEST_QUERY)) {
      const to = new Date(Math.min(from.getTime() + LONGEST_QUERY, range.to.getTime()));
      const requestBody = {
        timeMin: from.toISOString(),
        timeMax: to.toISOString(),
        items: [{ id: calendarId }],
      };
      busy.push(
        await throughTransport(this.transport, access, call, (options) =>
          this.api.freebusy.query({ requestBody }, options),
        ),
      );
    }
    return busy.flat();
  }

  create(
    access: ProviderAccess,
    { calendarId, eventId }: EventAddress,
    period: Period,
    text: EventText,
  ): Promise<void> {
    const requestBody = {
      id: eventId,
      summary: text.title,
      description: text.description === null ? undefined : asDescription(text.description),
      start: { dateTime: period.from.toISOString() },
      end: { dateTime: period.to.toISOString() },
    };
    const call = {
      method: 'calendar.events.insert',
      read: (body: unknown) => requireId(body, eventId),
    };
    return throughTransport(this.transport, access, call, (options) =>
      this.api.events.insert({ calendarId, requestBody }, options),
    );
  }

  async find(access: ProviderAccess, at: EventAddress): Promise<Period | 'deleted' | null> {
    const read = (body: unknown): Period | 'deleted' => {
      requireId(body, at.eventId);
      const change = readEvent(body, { timeZone: 'UTC', timesOnly: true });
      if (change.kind === 'unreadable') throw new ProviderFailure('unreadable');
      return change.kind === 'deleted' ? 'deleted' : change.placed.period;
    };
    return throughTransport(
      this.transport,
      access,
      { method: 'calendar.events.get', read },
      (options) => this.api.events.get({ calendarId: at.calendarId, eventId: at.eventId }, options),
    ).catch((error: unknown) => this.unlessAbsent(access, at, error));
  }

  async delete(access: ProviderAccess, at: EventAddress): Promise<void> {
    const read = (body: unknown, _headers: Headers, status: number): void => {
      // A page from something in between has status 200 too.
      if (status !== 204 && body === undefined) throw new ProviderFailure('unreadable');
    };
    await throughTransport(
      this.transport,
      access,
      { method: 'calendar.events.delete', read },
      (options) =>
        this.api.events.delete({ calendarId: at.calendarId, eventId: at.eventId }, options),
    ).catch((error: unknown) => this.unlessAbsent(access, at, error));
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

/** Google reports a failure inside a 200, beside an empty list that looks like a free calendar. */
function readBusy(body: unknown, calendarId: string): Period[] {
  const entries = Object.entries(FREE_BUSY.parse(body).calendars);
  const [, entry] = entries.find(([id]) => id.toLowerCase() === calendarId.toLowerCase()) ?? [];
  const [error] = entry?.errors ?? [];
  if (error) throw new ProviderFailure(error.reason === 'notFound' ? 'not-found' : 'unavailable');
  if (!entry?.busy) throw new ProviderFailure('unreadable');
  return entry.busy.map(({ start, end }) => ({ from: start, to: end }));
}

function requireId(body: unknown, eventId: string): void {
  if (EVENT_ID.parse(body).id !== eventId) throw new ProviderFailure('unreadable');
}
