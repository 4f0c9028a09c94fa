import { calendar, type calendar_v3 } from '@googleapis/calendar';
import { z } from 'zod';
import { CalendarFailure, FreeBusy } from '../../../application/calendar/ports/free-busy.js';
import { type ProviderAccess, ProviderFailure } from '../../../application/log/ports/provider.js';
import { after, DAY, type Period } from '../../../domain/time.js';
import type { Transport } from '../../provider/transport.js';
import { endpoint, type GoogleConfig } from '../google-config.js';
import { readInnerReason } from '../google-dialect.js';
import { CLIENT_DEFAULTS, throughTransport } from '../through-transport.js';

/** Google refuses a range of about 90 days, and does not say where exactly the limit is. */
const LONGEST_QUERY = 60 * DAY;

const MOST_CALENDARS = 50;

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

/** Google reports a failure inside a 200, beside an empty list that looks like a free calendar. */
export class GoogleFreeBusy extends FreeBusy {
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

  async busy(access: ProviderAccess, calendarId: string, range: Period): Promise<Period[]> {
    return (await this.busyInEach(access, [calendarId], range)).flat();
  }

  async busyInEach(
    access: ProviderAccess,
    calendarIds: readonly string[],
    range: Period,
  ): Promise<Period[][]> {
    const busy = calendarIds.map((): Period[][] => []);
    for (let from = range.from; from < range.to; from = after(from, LONGEST_QUERY)) {
      const to = new Date(Math.min(from.getTime() + LONGEST_QUERY, range.to.getTime()));
      for (let first = 0; first < calendarIds.length; first += MOST_CALENDARS) {
        const answers = await this.query(access, calendarIds, first, { from, to });
        for (const [index, periods] of answers.entries()) busy[first + index]?.push(periods);
      }
    }
    return busy.map((parts) => parts.flat());
  }

  private async query(
    access: ProviderAccess,
    calendarIds: readonly string[],
    first: number,
    { from, to }: Period,
  ): Promise<Period[][]> {
    const ids = calendarIds.slice(first, first + MOST_CALENDARS);
    // The transport records and retries a failure, but passes on only its kind.
    let failed: CalendarFailure | undefined;
    const read = (body: unknown): Period[][] => {
      const { calendars } = FREE_BUSY.parse(body);
      return ids.map((id, index) => {
        const busy = readBusy(calendars, id);
        if (!(busy instanceof ProviderFailure)) return busy;
        failed = new CalendarFailure(first + index, busy);
        throw failed;
      });
    };
    const call = {
      method: 'calendar.freebusy.query',
      read,
      countItems: (busy: Period[][]) => busy.flat().length,
    };
    const requestBody = {
      timeMin: from.toISOString(),
      timeMax: to.toISOString(),
      items: ids.map((id) => ({ id })),
    };
    return throughTransport(this.transport, access, call, (options) =>
      this.api.freebusy.query({ requestBody, fields: 'calendars' }, options),
    ).catch((error: unknown) => {
      throw failed && ProviderFailure.is(error, failed.kind) && error.reason === failed.reason
        ? failed
        : error;
    });
  }
}

function readBusy(
  calendars: z.infer<typeof FREE_BUSY>['calendars'],
  calendarId: string,
): Period[] | ProviderFailure {
  const entries = Object.entries(calendars);
  const [, entry] = entries.find(([id]) => id.toLowerCase() === calendarId.toLowerCase()) ?? [];
  const [error] = entry?.errors ?? [];
  if (error) {
    const { kind, reason } = readInnerReason(error.reason);
    return new ProviderFailure(kind, { reason });
  }
  if (!entry?.busy) return new ProviderFailure('unreadable');
  return entry.busy.map(({ start, end }) => ({ from: start, to: end }));
}
