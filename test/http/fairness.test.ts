import { randomUUID } from 'node:crypto';
import { FairCache } from '../../src/application/fair-cache.js';
import { Turns } from '../../src/application/turns.js';
import { JointRoutine } from '../../src/infrastructure/postgres/joint-routine.js';
import { ok } from '../support/api.js';
import { withClient } from '../support/database.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { newAddress } from '../support/tenant.js';

const app = useDeployment(EVERY_CAPABILITY);

it('syncs a neighbour while one tenant has more calendars that hang than its share of the slots', async () => {
  const owner = await app.owner('calendar.read');
  const neighbour = await app.syncedTenant();
  const calendarIds = Array.from({ length: 14 }, () => newAddress('slow'));
  for (const id of calendarIds) app.google.addCalendar(owner.account, { id, summary: id });
  await ok(owner.api.put(`${owner.path}/calendars`, { calendarIds }));
  await app.settled();
  const running = () =>
    app.database.query('select from grantkeeper.calendar_syncs where run_id is not null');

  app.takeCalls();
  app.google.injectFault({ method: 'calendar.events.list', times: 8, behaviour: 'hang' });
  await ok(owner.api.post(`${owner.path}/sync`));
  await eventually(() => expect(app.google.requests()).toHaveLength(8));
  app.google.putEvent(neighbour.account, app.event('Meanwhile'));
  await neighbour.sync();

  expect([await neighbour.titles(), (await running()).length]).toEqual([['Meanwhile'], 8]);
  expect(
    await app.database.query('select from grantkeeper.calendar_syncs where requested'),
  ).toHaveLength(6);
  await ok(owner.api.delete(owner.path));
});

it('asks Google once for forty equal questions about availability', async () => {
  const tenant = await app.syncedTenant();
  const ask = (day: number) =>
    ok(tenant.host.get(`${tenant.path}/availability?from=2031-03-0${day}&to=2031-03-09`));
  app.google.configure({ latencyMs: 500 });
  app.takeCalls();
  await Promise.all(Array.from({ length: 40 }, () => ask(1)));
  app.google.configure({ latencyMs: 0 });
  expect(app.takeCalls()).toEqual(['calendar.freebusy.query']);
});

it('lets a tenant that fills the memory lose its own answers, and not a neighbour’s', () => {
  const cache = new FairCache<number>({ size: 10, share: 5, sizeOf: (size) => size });
  cache.set('quiet', 'a', 4);
  for (const key of 'abcdefgh') cache.set('busy', key, 2);
  cache.set('busy', 'huge', 6);
  const held = [...'abcdefgh', 'huge'].filter((key) => cache.get('busy', key));
  expect([cache.get('quiet', 'a'), held]).toEqual([4, ['g', 'h']]);
});

it('shows a change to contacts on the very next request to another process', async () => {
  const owner = await app.owner('contacts.read');
  const other = owner.api.at((await app.addInstance({}, { works: false })).url);
  const names = async () => (await ok(other.get('/contacts'))).items.map(({ name }: any) => name);
  expect(await names()).toEqual([]);
  const [bo, cy] = [
    await ok(owner.api.post('/contacts', { name: 'Bo' })),
    await ok(owner.api.post('/contacts', { name: 'Cy' })),
  ];
  expect(await names()).toEqual(['Bo', 'Cy']);
  await ok(owner.api.patch(`/contacts/${cy.id}`, { name: 'Al' }));
  expect(await names()).toEqual(['Al', 'Bo']);
  await ok(owner.api.delete(`/contacts/${bo.id}`));
  expect(await names()).toEqual(['Al']);
});

it('finds a long event in a range that lies days after its start, on every page', async () => {
  const lasting = (summary: string, days: number) =>
    app.event(summary, days, { end: app.event('', 12).end });
  const tenant = await app.syncedTenant([
    lasting('Fair', 1),
    lasting('Trip', 2),
    lasting('Visit', 9.5),
    app.event('Past', 3),
    app.event('Call', 11),
  ]);
  const from = new Date(app.clock.now().getTime() + 10 * 86_400_000).toISOString();
  for (const limit of [1, 3, 50])
    expect(await tenant.titles(`from=${from}&limit=${limit}`)).toEqual([
      'Fair',
      'Trip',
      'Visit',
      'Call',
    ]);
});

it('keeps a feed’s ETag across a sync that finds nothing, and changes it with an event', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  const { url } = await ok(tenant.host.post(`${tenant.path}/feed`));
  const headers = { 'if-none-match': (await fetch(url)).headers.get('etag')! };
  await tenant.sync();
  expect((await fetch(url, { headers })).status).toBe(304);
  app.google.putEvent(tenant.account, app.event('Review'));
  await tenant.sync();
  expect(await (await fetch(url, { headers })).text()).toContain('SUMMARY:Review');
});

it('serves a neighbour while more of one tenant’s requests wait for a lock than there are connections', async () => {
  const [busy, neighbour] = [await app.syncedTenant(), await app.syncedTenant()];
  const reader = await busy.addKey('calendar:read');
  const waiting = () =>
    app.database.query(
      `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`,
    );
  await withClient(app.database.superuserUrl, async (query) => {
    await query(`select pg_advisory_lock(hashtextextended('grantkeeper log ' || $1, 0))`, [
      busy.id,
    ]);
    // A first read commits its reader, in a statement that the neighbour's may share.
    const stuck = [
      reader.get(`${busy.path}/events`),
      ...Array.from({ length: 8 }, (_, n) =>
        busy.host.post('/api-keys', { name: `Key ${n}`, scopes: ['calendar:read'] }),
      ),
    ].map((request) => ok(request));
    await eventually(async () => expect(await waiting()).toHaveLength(4));

    await ok((await neighbour.addKey('calendar:read')).get(`${neighbour.path}/events`));
    await neighbour.sync();
    expect(await waiting()).toHaveLength(4);
    await query('select pg_advisory_unlock_all()');
    await Promise.all(stuck);
  });
});

it('gives turns by tenant, however many one of them is waiting for', async () => {
  const turns = new Turns(2, 1);
  const order: string[] = [];
  let running = 0;
  const work = (name: string) =>
    turns.take(name[0], async () => {
      order.push(name);
      expect((running += 1)).toBeLessThanOrEqual(2);
      await new Promise(setImmediate);
      running -= 1;
      if (name === 'a2') throw new Error('It keeps no turn.');
    });
  const outcomes = await Promise.allSettled(['a1', 'a2', 'a3', 'a4', 'b1', 'b2', 'c1'].map(work));
  expect(order).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3', 'a4']);
  expect(outcomes.filter(({ status }) => status === 'rejected')).toHaveLength(1);
});

it('fails only the faulty call among those that share a statement', async () => {
  const statements: number[] = [];
  const routine = new JointRoutine(
    {
      all: (text, values) => {
        statements.push((values[0] as unknown[]).length);
        return app.database.query(text, values);
      },
    },
    'lease',
    ['text', 'uuid', 'integer'],
  );
  const take = (name: string, holder: string = randomUUID()) => routine.call(name, holder, 1000);
  expect(await Promise.all([take('a'), take('a'), take('b')])).toEqual(
    [true, false, true].map((isDone) => [{ isDone }]),
  );
  expect(await Promise.allSettled([take('c', 'no uuid'), take('d')])).toMatchObject([
    { status: 'rejected' },
    { value: [{ isDone: true }] },
  ]);
  expect(statements).toEqual([3, 2, 1, 1]);
});

it('lists contacts rightly after more edits than are remembered, and after a few', async () => {
  const { api } = await app.owner('contacts.read');
  const names = async () =>
    (await ok(api.get('/contacts?limit=100'))).items.map(({ name }: any) => name);
  const add = (name: string) => ok(api.post('/contacts', { name }));
  const [gone] = [await add('Gone'), await add('N 50')];
  expect(await names()).toEqual(['Gone', 'N 50']);

  await ok(api.delete(`/contacts/${gone.id}`));
  const many = Array.from({ length: 34 }, (_, index) => `N ${10 + index}`);
  for (const name of many) await add(name);
  expect(await names()).toEqual([...many, 'N 50']);
  for (const name of ['Zoe', 'N 45', 'Al']) await add(name);
  expect(await names()).toEqual(['Al', ...many, 'N 45', 'N 50', 'Zoe']);
});

it('does not wait for a lease that another process is asking for', async () => {
  const routine = new JointRoutine({ all: app.database.query }, 'lease', [
    'text',
    'uuid',
    'integer',
  ]);
  await withClient(app.database.superuserUrl, async (query) => {
    await query('begin');
    await query(`select grantkeeper.lease('contended', gen_random_uuid(), 1000)`);
    expect(
      await Promise.all(
        ['contended', 'free'].map((name) => routine.call(name, randomUUID(), 1000)),
      ),
    ).toEqual([[{ isDone: false }], [{ isDone: true }]]);
  });
});

it('gives back the jobs that wait for their tenant’s turn when it stops, for the next process', async () => {
  const owner = await app.owner('calendar.read');
  const calendarIds = Array.from({ length: 12 }, () => newAddress('many'));
  for (const id of calendarIds) app.google.addCalendar(owner.account, { id, summary: id });
  await ok(owner.api.put(`${owner.path}/calendars`, { calendarIds }));
  await app.settled();
  const listings = () => app.takeCalls().filter((method) => method === 'calendar.events.list');
  listings();

  app.google.configure({ latencyMs: 700 });
  await ok(owner.api.post(`${owner.path}/sync`));
  await eventually(() => expect(app.google.requests()).toHaveLength(8));
  await app.restart({}, { works: false });
  expect(listings()).toHaveLength(8);
  expect(
    await app.database.query(
      `select state, retry_count from grantkeeper_jobs.job where name = 'sync-calendar' and state not in ('created', 'completed')`,
    ),
  ).toEqual(Array(4).fill({ state: 'retry', retry_count: 0 }));

  await app.restart();
  await app.settled();
  expect(listings()).toHaveLength(4);
});

it('writes a long list in parts, as the same JSON as a short one', async () => {
  const tenant = await app.syncedTenant();
  const ask = (to: string) =>
    tenant.host.get(
      `${tenant.path}/availability?from=2031-03-01T00:00:00Z&to=${to}&slotMinutes=15`,
    );
  const [short, long] = [await ask('2031-03-02T00:00:00Z'), await ask('2031-03-04T03:00:00Z')];
  expect(long.body).toEqual({ ...short.body, asOf: expect.any(String), slots: expect.any(Array) });
  expect([long.body.slots.length, long.body.slots.slice(0, 96)]).toEqual([300, short.body.slots]);
  expect([long.headers.get('content-type'), long.headers.get('content-length')]).toEqual([
    short.headers.get('content-type'),
    String(JSON.stringify(long.body).length),
  ]);
});
