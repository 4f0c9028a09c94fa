import ICAL from 'ical.js';
import { ok, refusal } from '../support/api.js';
import { tablesMentioning } from '../support/database.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import type { TestTenant } from '../support/tenant.js';

const app = useDeployment(EVERY_CAPABILITY);

const feedOf = async (tenant: TestTenant): Promise<string> =>
  (await ok(tenant.host.post(`${tenant.path}/feed`))).url;
const statusOf = async (url: string) => (await fetch(url)).status;

it('parses, with an independent parser, to the events of the events route', async () => {
  const day = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
  const account = app.newAccount({ timeZone: 'America/Los_Angeles' });
  app.google.updateCalendar(account, { summary: 'Team\r\nBEGIN:VEVENT' });
  const tenant = await app.syncedTenant(
    [
      app.event('Lunch, then; a walk \\n 🥾', 1, {
        description: `First line\nEND:VEVENT\n${'👨‍👩‍👧é'.repeat(30)}`,
        location: 'Room 1, "left"',
      }),
      app.event('Holiday', 0, {
        start: { date: day(2) },
        end: { date: day(4) },
        transparency: 'transparent',
      }),
      app.event('Maybe', 5, { status: 'tentative', recurrence: ['RRULE:FREQ=DAILY;COUNT=2'] }),
      app.event('Doctor', 8, {
        visibility: 'private',
        location: 'Clinic',
        attendees: [{ email: 'doc@example.com' }],
      }),
    ],
    {},
    account,
  );

  const response = await fetch(await feedOf(tenant));
  const text = await response.text();
  const parsed = new ICAL.Component(ICAL.parse(text))
    .getAllSubcomponents('vevent')
    .map((component) => {
      const { uid, summary, description, location, startDate, endDate } = new ICAL.Event(component);
      const [start, end] = [startDate, endDate].map((time) =>
        time.isDate ? time.toString() : time.toJSDate().toISOString(),
      );
      const [status, transparency] = ['status', 'transp'].map((name) =>
        String(component.getFirstPropertyValue(name)).toLowerCase(),
      );
      return {
        id: uid.split('@')[0],
        title: summary,
        description,
        location,
        allDay: startDate.isDate,
        start,
        end,
        status,
        busy: transparency === 'opaque',
      };
    });

  const events = await tenant.events();
  expect(events).toHaveLength(5);
  expect(
    events.map((event) => (event.private ? { ...event, title: 'Busy' } : event)),
  ).toMatchObject(parsed);
  expect(response.headers.get('content-type')).toBe('text/calendar; charset=utf-8');
  expect(text).not.toMatch(/Doctor|Clinic|doc@/);
  expect(text.split('\r\n').filter((line) => Buffer.byteLength(line) > 75)).toEqual([]);
});

it('ends when it is replaced, ended or disconnected, and its URL is stored and logged nowhere', async () => {
  const tenant = await app.syncedTenant();
  const [first, second] = [await feedOf(tenant), await feedOf(tenant)];
  expect([await statusOf(first), await statusOf(second)]).toEqual([404, 200]);
  const secret = /gk_feed_([\w-]+)/.exec(second)![1];
  expect([
    await tablesMentioning(app.database.query, secret),
    JSON.stringify(app.logs).includes(secret),
  ]).toEqual([[], false]);

  await ok(tenant.host.delete(`${tenant.path}/feed`));
  expect(await statusOf(second)).toBe(404);
  const third = await feedOf(tenant);
  await ok(tenant.host.delete(tenant.path));
  expect([
    await statusOf(third),
    await app.database.query('select 1 from grantkeeper.feeds'),
  ]).toEqual([404, []]);
});

it('answers with an error, and not an empty feed, while the events are unknown', async () => {
  const tenant = await (await app.tenant()).connect();
  const url = await feedOf(tenant);
  const statuses = [await statusOf(url)];
  await tenant.select();
  statuses.push(await statusOf(url));
  await ok(tenant.host.post(`${tenant.path}/revoke`));
  expect([...statuses, await statusOf(url)]).toEqual([409, 200, 409]);
});

it('is not to be had for a member’s own calendar', async () => {
  const owner = await app.owner('calendar.read');
  expect(await refusal(owner.api.post(`${owner.path}/feed`))).toBe('403 forbidden');
});
