import { DAY, HOUR, MINUTE } from '../../src/domain/time.js';
import { ok } from '../support/api.js';
import { useDeployment } from '../support/deployment.js';

const app = useDeployment();
const method = 'calendar.events.list';

const cached = async () =>
  (await app.database.query('select from grantkeeper.cached_events')).length;

it('polls about every 15 minutes, each calendar at its own moment', async () => {
  const tenants = await Promise.all([1, 2, 3, 4].map(() => app.syncedTenant()));
  const due = await app.database.query('select due_at from grantkeeper.calendar_syncs');
  const times = due.map(({ due_at }) => due_at.getTime());
  expect(Math.max(...times) - Math.min(...times)).toBeGreaterThan(2000);

  app.google.putEvent(tenants[0].account, app.event('Planning'));
  app.takeCalls();
  await app.pass(13 * MINUTE);
  expect(app.takeCalls()).toEqual([]);
  await app.pass(4 * MINUTE);
  expect(app.takeCalls()).toEqual(Array(4).fill(method));
  expect(await tenants[0].titles()).toEqual(['Planning']);
});

it('runs one sync for a connection across workers, and lets other tenants pass a stuck one', async () => {
  const second = await app.addInstance();
  const [stuck, other] = [await app.syncedTenant(), await app.syncedTenant()];
  app.takeCalls();
  const listing = app.google.hold(method);
  await ok(stuck.host.post(`${stuck.path}/sync`));
  await listing.reached;
  await Promise.all(
    [app.url, second.url, app.url, second.url].map((url) =>
      ok(stuck.host.at(url).post(`${stuck.path}/sync`)),
    ),
  );

  app.google.putEvent(other.account, app.event('Planning'));
  await other.sync();
  expect(await other.titles()).toEqual(['Planning']);
  expect(
    app.google.requests().filter(({ calendarId }) => calendarId === stuck.account),
  ).toHaveLength(1);
  listing.release();
  await stuck.syncEnded();
  await second.close();
});

it('keeps more failing calendars than it has workers from holding up a healthy one', async () => {
  const healthy = await app.syncedTenant();
  const failing = await Promise.all(Array.from({ length: 10 }, () => app.syncedTenant()));
  app.google.injectFault({ method, status: 503, times: Infinity });
  await Promise.all(failing.map((tenant) => tenant.sync()));
  app.google.clearFaults();

  const holds = [1, 2, 3].map(() => app.google.hold(method));
  const retrying = app.pass(MINUTE);
  await Promise.all(holds.map(({ reached }) => reached));
  app.google.putEvent(healthy.account, app.event('Meanwhile'));
  await healthy.sync();
  expect(await healthy.titles()).toEqual(['Meanwhile']);
  for (const hold of holds) hold.release();
  await retrying;
});

it('counts manual syncs in the database, across instances and calendars', async () => {
  const second = await app.addInstance({}, { works: false });
  const tenant = await app.syncedTenant([], { plan: 'free' });
  const ask = (url: string) => tenant.host.at(url).post(`${tenant.path}/sync`);
  await ok(ask(app.url));
  await app.pass(20 * MINUTE);

  const answers = await Promise.all([app.url, second.url, app.url, second.url].map(ask));
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 429, 429, 429]);
  const wait = Number(answers.find(({ status }) => status === 429)!.headers.get('retry-after'));
  expect(Math.round(wait / 60)).toBe(40);

  app.google.addCalendar(tenant.account, { id: 'another@example.com', summary: 'Another' });
  await tenant.select('another@example.com');
  expect((await ask(app.url)).status).toBe(429);
  await app.pass(wait * 1000);
  await ok(ask(second.url));
  await second.close();
});

describe('the window', () => {
  it('takes in an untouched event as it slides over it, and lets an ended one go', async () => {
    const tenant = await app.syncedTenant([app.event('Soon', 0.5), app.event('Later', 36)], {
      plan: 'free',
    });
    expect([await tenant.titles(), await cached()]).toEqual([['Soon'], 1]);
    for (let day = 0; day < 7; day += 1) await app.pass(DAY);
    expect([await tenant.titles(), await cached()]).toEqual([['Later'], 1]);
  });

  it('follows the tenant’s limits: at once when they shrink, and with a sync when they grow', async () => {
    const tenant = await app.syncedTenant([app.event('Past', -10), app.event('Far', 60)], {
      plan: 'free',
    });
    await ok(app.operator.patch(`/tenants/${tenant.id}`, { plan: 'pro' }));
    await tenant.syncEnded();
    expect(await tenant.titles()).toEqual(['Past', 'Far']);

    const listing = app.google.hold(method);
    await ok(app.operator.patch(`/tenants/${tenant.id}`, { plan: 'free' }));
    await listing.reached;
    expect(await tenant.titles()).toEqual([]);
    listing.release();
    await tenant.syncEnded();
    expect(await cached()).toBe(0);
  });

  it('removes ended events during an outage too, and never claims the days that it could not fetch', async () => {
    const tenant = await app.syncedTenant([app.event('Soon', 0.5), app.event('Kept', 20)], {
      plan: 'free',
    });
    const before = (await ok(tenant.host.get(`${tenant.path}/events`))).coverage;
    app.google.injectFault({ method, status: 503, times: Infinity });
    await app.pass(5 * DAY);

    const { items, coverage } = await ok(tenant.host.get(`${tenant.path}/events`));
    expect([items.length, await cached()]).toEqual([1, 1]);
    expect(Date.parse(coverage.to) - Date.parse(before.to)).toBe(2 * DAY);
  });

  it('keeps of a weekly series only the instances inside, whatever a delta brings', async () => {
    const tenant = await app.syncedTenant([], { limits: { daysAhead: 21 } });
    app.google.putEvent(
      tenant.account,
      app.event('Weekly', 4, { recurrence: ['RRULE:FREQ=WEEKLY'] }),
    );
    await tenant.sync();
    expect([await tenant.titles(), await cached()]).toEqual([['Weekly', 'Weekly', 'Weekly'], 3]);
  });

  it('is listed afresh once a day, which heals what a delta never reported', async () => {
    const ghost = app.event('Ghost', 5);
    const tenant = await app.syncedTenant([ghost]);
    app.google.deleteEvent(tenant.account, ghost.id);
    app.google.injectFault({ method, body: { items: [], nextSyncToken: 'silent' }, times: 2 });
    await app.pass(HOUR / 2);
    await app.pass(HOUR / 3);
    expect(await tenant.titles()).toEqual(['Ghost']);
    app.google.clearRequests();

    await app.pass(DAY);
    expect(app.google.requests().at(-1)!.query).toHaveProperty('timeMin');
    expect(app.takeCalls()).toEqual(['oauth.token', method]);
    expect(await tenant.titles()).toEqual([]);
  });
});

it.each(['instances', 'some-instances', 'series-id'] as const)(
  'removes a series that Google deletes as %s',
  async (seriesDeletion) => {
    const series = app.event('Daily', 1, {
      recurrence: ['RRULE:FREQ=DAILY;COUNT=6'],
      visibility: 'private',
    });
    const tenant = await app.syncedTenant([series, app.event('Other', 20)]);
    app.google.deleteEvent(tenant.account, (await tenant.events())[0].id);
    await tenant.sync();
    expect(await tenant.events()).toHaveLength(6);

    app.google.configure({ seriesDeletion });
    app.google.deleteEvent(tenant.account, series.id);
    await tenant.sync();
    expect(await tenant.titles()).toEqual(['Other']);
  },
);
