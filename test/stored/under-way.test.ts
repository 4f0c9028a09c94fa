import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_TIME } from '../../src/domain/time.js';
import { startObjectStore } from '../../src/sandbox/index.js';
import { ok } from '../support/api.js';
import { CookieBrowser } from '../support/cookie-browser.js';
import { Deployment } from '../support/deployment.js';
import { useWebhookHost } from '../support/webhook-host.js';
import { FIXTURES, isOfFirstRelease, type Fixture } from './fixture.js';
import { restore } from './restore.js';

const fixtures = readdirSync(FIXTURES)
  .map((name): [string, Fixture] => [name, JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'))])
  .filter(([, { underWay }]) => underWay);

describe.each(fixtures)('what was under way in %s', (_, fixture) => {
  const { jobs, accounts, visits, linked, awaited } = fixture.underWay!;
  const hooks = useWebhookHost();
  const app = new Deployment();

  beforeAll(async () => {
    app.store = await startObjectStore();
    await restore(app, fixture, { ...app.store.env, GRANTKEEPER_WEBHOOK_URL: hooks.url });
    for (const { email, grants, events } of accounts) {
      app.google.addAccount({ email });
      for (const grant of grants) app.google.issueRefreshToken({ email, ...grant });
      for (const event of events) app.google.putEvent(email, event as any);
    }
    app.bucket.put(awaited.erasedObject, 'A file');
  });
  afterAll(() => app.stop());

  it('lets each browser go on with its consent, sign-in, link or session', async () => {
    for (const { cookie, path, next } of visits) {
      const visit = await new CookieBrowser(app.url).visit(path, { headers: { cookie } });
      expect(visit.next?.href).toContain(next);
    }
  });

  it('knows the member who had signed in with Google, under any address', async () => {
    const browser = new CookieBrowser(app.url);
    app.google.overrideIdToken({ email: 'another@example.org' });
    await browser.consent(
      { account: linked.account },
      `/api/auth/google/sign-in?tenant=${linked.tenantId}`,
    );
    expect((await browser.visit('/api/v1/me')).body.id).toBe(linked.memberId);
  });

  it('runs the job that waits in each queue, to its end', async () => {
    expect(new Set(jobs.map(({ name }) => name))).toEqual(
      new Set([
        'sync-calendar',
        'retry-sync',
        'import-contacts',
        'settle-booking',
        'end-grant',
        'deliver-webhook',
        'daily-checkpoint',
        'erase-objects',
      ]),
    );
    expect(
      await app.database.query(
        'select from grantkeeper_jobs.job where id = any($1) and group_id is null',
        [jobs.map(({ id }) => id)],
      ),
    ).toEqual([]);
    await app.restart({}, { works: true });
    await app.settled();

    const finished = await app.database.query(
      `select name from grantkeeper_jobs.job where id = any($1) and state = 'completed'`,
      [jobs.map(({ id }) => id)],
    );
    expect(finished).toHaveLength(jobs.length);
    expect(app.logs.filter(({ level }) => level === 'error')).toEqual([]);

    const host = app.operator.as(awaited.token);
    const { items } = await ok(host.get(`${awaited.path}/events`));
    expect(items.map(({ title }: any) => title)).toContain('Not synced yet');
    const { eventId } = await ok(host.get(`${awaited.path}/bookings/unsettled`));
    const kept = await ok(host.get(`${awaited.path}/bookings/kept`));
    const booked = app.google
      .truth(awaited.calendarId, ALL_TIME)
      .filter(({ summary }) => summary === 'Haircut');
    expect(booked.map(({ id }) => id)).toEqual([kept.eventId, eventId]);

    const failing = await ok(host.as(awaited.failing.token).get(awaited.failing.path));
    expect(failing.sync.state).toBe('idle');
    expect((await ok(host.as(awaited.importer).get('/contacts/import'))).state).toBe('done');
    expect(app.google.tokens(awaited.endedAccount)).toMatchObject([{ live: false }]);
    expect(app.bucket.objects()).toEqual([]);
    expect(hooks.received.map(({ type }) => type)).toEqual(
      expect.arrayContaining(['connection.disconnected', 'audit.checkpoint']),
    );
  });

  if (isOfFirstRelease(fixture))
    it('has listed calendars and contacts anew, which mends what had been read wrongly', () => {
      const listings = app.google
        .requests()
        .filter(({ method }) => /(events|connections)\.list/.test(method));
      expect(new Set(listings.map(({ method }) => method)).size).toBe(2);
      // Today's sandbox would refuse a sync token from then.
      expect(listings.filter(({ query, status }) => query.syncToken && status !== 200)).toEqual([]);
    });

  it('lists and moves a booking that it had made, whose request is still a repeat', async () => {
    const host = app.operator.as(awaited.token);
    const path = `${awaited.path}/bookings/kept`;
    const { start, end, eventId } = await ok(host.get(path));
    const { items } = await ok(host.get(`${awaited.path}/bookings`));
    expect(items.map(({ id }: any) => id)).toEqual(['kept', 'unsettled']);

    const later = (time: string) => new Date(Date.parse(time) + 30 * 60_000).toISOString();
    const times = { start: later(start), end: later(end) };
    expect(await ok(host.patch(path, times))).toMatchObject({
      eventId,
      ...times,
      url: expect.any(String),
    });
    expect(await host.put(path, { start, end, title: 'Haircut' })).toMatchObject({
      status: 200,
      body: times,
    });
  });

  it('cancels a booking that it had made', async () => {
    const host = app.operator.as(awaited.token);
    const { eventId } = await ok(host.get(`${awaited.path}/bookings/kept`));
    await ok(host.delete(`${awaited.path}/bookings/kept`));
    expect(app.google.truth(awaited.calendarId, ALL_TIME).map(({ id }) => id)).not.toContain(
      eventId,
    );
  });
});
