import { randomBytes, randomUUID } from 'node:crypto';
import { calendar, type calendar_v3 } from '@googleapis/calendar';
import pg from 'pg';
import type { CalendarEvent } from '../../src/domain/calendar/calendar-event.js';
import type { Sandbox } from '../../src/sandbox/index.js';
import { RANGE } from '../data/meetings.ts';
import { timed } from '../measure/samples.ts';
import { DATA_KEY_BYTES, DataKey } from '../product/domain.js';
import { offer } from '../stage/remote.ts';
import { insertion } from './tables.ts';

/** The product's. */
const EVENTS_PER_PAGE = 1000;

interface Job {
  readonly databaseUrl: string;
  readonly google: Sandbox['env'];
  readonly refreshToken: string;
  readonly calendarId: string;
}

/** Pages with googleapis, encrypts each event, and inserts each page in one statement. */
const syncScript = {
  async sync(job: Job): Promise<{ ms: number; tenantId: string }> {
    const owner = { tenantId: randomUUID(), connectionId: randomUUID() };
    const key = new DataKey(randomBytes(DATA_KEY_BYTES));
    const api = calendar({
      version: 'v3',
      rootUrl: job.google.GOOGLE_BASE_URL,
      headers: { authorization: `Bearer ${await accessToken(job)}` },
    });
    const client = new pg.Client(job.databaseUrl);
    await client.connect();
    await client.query(`select set_config('grantkeeper.tenant_id', $1, false)`, [owner.tenantId]);

    const ms = await timed(async () => {
      let pageToken: string | undefined;
      // Like the product, it writes a page while it fetches the next.
      let writing: Promise<unknown> = Promise.resolve();
      do {
        const { data } = await api.events.list({
          calendarId: job.calendarId,
          singleEvents: true,
          maxResults: EVENTS_PER_PAGE,
          timeMin: RANGE.from.toISOString(),
          timeMax: RANGE.to.toISOString(),
          pageToken,
        });
        const statement = insertion(owner, key, (data.items ?? []).map(kept));
        await writing;
        writing = client.query(...statement);
        pageToken = data.nextPageToken ?? undefined;
      } while (pageToken);
      await writing;
    });
    await client.end();
    return { ms, tenantId: owner.tenantId };
  },
};

/** The fields that the product keeps. Google's whole resource would be more to encrypt and store. */
function kept(item: calendar_v3.Schema$Event): CalendarEvent {
  return {
    id: item.id ?? '',
    title: item.summary ?? null,
    description: item.description ?? null,
    location: item.location ?? null,
    allDay: Boolean(item.start?.date),
    start: item.start?.dateTime ?? item.start?.date ?? '',
    end: item.end?.dateTime ?? item.end?.date ?? '',
    timeZone: item.start?.timeZone ?? 'UTC',
    status: item.status === 'tentative' ? 'tentative' : 'confirmed',
    busy: item.transparency !== 'transparent',
    private: item.visibility === 'private',
    type: item.eventType ?? null,
    recurringEventId: item.recurringEventId ?? null,
    url: item.htmlLink ?? null,
    meetingUrl: item.hangoutLink ?? null,
    updatedAt: item.updated ?? null,
    response: null,
  };
}

async function accessToken({ google, refreshToken }: Job): Promise<string> {
  const response = await fetch(`${google.GOOGLE_BASE_URL}/token`, {
    method: 'POST',
    body: new URLSearchParams({
      grant_type: 'refresh_token',
      refresh_token: refreshToken,
      client_id: google.GOOGLE_OAUTH_CLIENT_ID,
      client_secret: google.GOOGLE_OAUTH_CLIENT_SECRET,
    }),
  });
  return ((await response.json()) as { access_token: string }).access_token;
}

export type SyncScript = typeof syncScript;

offer(syncScript);
