import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { MAX_REQUESTS_OF_A_TENANT } from '../../src/interfaces/http/pipeline/admission.js';
import { ok, refusal, type Api } from '../support/api.js';
import { scratchFolder, serve } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { withClient } from '../support/database.js';
import { useDeployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';

const app = useDeployment();

const scrape = async (url = app.url) =>
  (
    await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${app.operator.token}` } })
  ).text();
const valueOf = (text: string, series: string) =>
  Number(
    text
      .split('\n')
      .find((line) => line.startsWith(`grantkeeper_${series} `))
      ?.split(' ')
      .at(-1),
  );

/** A stretch of network in front of PostgreSQL that can be cut, or go silent. */
async function wire(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  let state: 'up' | 'down' | 'silent' = 'up';
  let refused = 0;
  const server = createServer((near) => {
    if (state === 'down') {
      refused += 1;
      return void near.destroy();
    }
    const far = connect(Number(target.port), target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from
        .on('data', (bytes) => to.write(bytes))
        .on('error', () => {})
        .on('close', () => to.destroy());
      if (state === 'silent') from.pause();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: Object.assign(new URL(target), { port: (server.address() as any).port }).href,
    turn(next: typeof state) {
      state = next;
      for (const socket of sockets)
        socket[({ up: 'resume', down: 'destroy', silent: 'pause' } as const)[next]]();
    },
    refused: () => refused,
    close: () => server.close(),
  };
}

it.each(['down', 'silent'] as const)(
  'answers 503 while the database is %s, and recovers unaided',
  async (state) => {
    const tenant = await app.syncedTenant([app.event('Planning')]);
    const database = await wire(app.database.runtimeUrl);
    const instance = await app.addInstance({ DATABASE_URL: database.url }, { works: false });
    const [host, operator] = [tenant.host, app.operator].map((api) => api.at(instance.url));
    await ok(host.get(`${tenant.path}/events`));

    database.turn(state);
    const [read, write, byOperator, ready, live, metrics] = await Promise.all([
      host.get(`${tenant.path}/events`),
      host.post(`${tenant.path}/sync`),
      operator.post('/tenants', { name: 'Another' }),
      fetch(`${instance.url}/health/ready`),
      fetch(`${instance.url}/health/live`),
      scrape(instance.url),
    ]);
    expect(
      [read, write, byOperator].map(({ status, body, headers }) => [
        status,
        body.code,
        headers.get('retry-after'),
      ]),
    ).toEqual(Array(3).fill([503, 'unavailable', '1']));
    expect([ready.status, live.status, valueOf(metrics, 'database_up')]).toEqual([503, 200, 0]);

    database.turn('up');
    expect((await eventually(() => ok(host.get(`${tenant.path}/events`)))).items).toHaveLength(1);
    // The write that was refused has not happened behind its caller's back.
    expect((await ok(operator.get('/tenants'))).items).toHaveLength(1);
    await instance.close();
    database.close();
  },
);

it('lets a worker say once, as a warning, that its database is down', async () => {
  const database = await wire(app.database.runtimeUrl);
  const instance = await app.addInstance({ DATABASE_URL: database.url });
  const before = app.logs.length;

  database.turn('down');
  // By then each of its job slots has polled in vain.
  await eventually(() => expect(database.refused()).toBeGreaterThan(30));
  const said = app.logs.slice(before).filter(({ level }) => level !== 'info');
  database.turn('up');
  await instance.close();
  database.close();
  // A chore that the cut caught running counts as running until it expires.
  await app.database.query(`delete from grantkeeper_jobs.job where state = 'active'`);

  expect(said.filter(({ level }) => level === 'error')).toEqual([]);
  expect(said.filter(({ msg }) => msg === 'jobs wait for the database')).toHaveLength(1);
});

it('refuses at once what is over the number of requests under way, and recovers unaided', async () => {
  const [owner, neighbour] = [await app.syncedTenant(), await app.syncedTenant()];
  await neighbour.events();
  const leaving = new AbortController();
  const headers = { authorization: `Bearer ${owner.host.token}` };

  // Each waits for the table, so all are under way at once.
  const statuses = await withClient(app.database.superuserUrl, async (query) => {
    await query('begin; lock grantkeeper.connection_details');
    const crowd = Array.from({ length: MAX_REQUESTS_OF_A_TENANT + 20 }, () =>
      fetch(`${app.url}/api/v1${owner.path}`, { headers, signal: leaving.signal }).then(
        ({ status }) => status,
        () => 0,
      ),
    );
    const refused = await Promise.race(crowd);
    const beside = await neighbour.host.get(`${neighbour.path}/events`);
    return [refused, (await fetch(`${app.url}/health/live`)).status, beside.status];
  });
  leaving.abort();

  expect(statuses).toEqual([503, 200, 200]);
  expect((await eventually(() => owner.connection())).status).toBe('active');
});

it('limits each tenant’s requests by itself', async () => {
  const [busy, quiet] = [await app.tenant(), await app.tenant()];
  const limited = await app.addInstance({ GRANTKEEPER_REQUESTS_PER_MINUTE: '2' }, { works: false });
  const ask = (api: Api) => api.at(limited.url).get('/connections');
  const answers = [
    await ask(busy.host),
    await ask(busy.admin.api),
    await ask(busy.host),
    await ask(quiet.host),
  ];

  expect(answers.map(({ status }) => status)).toEqual([200, 200, 429, 200]);
  expect(Number(answers[2].headers.get('retry-after'))).toBeGreaterThan(0);
  app.clock.skip(60_000);
  expect((await ask(busy.host)).status).toBe(200);
  await limited.close();
});

it('has metrics for requests, calls, connections, syncs and queues, which name no tenant', async () => {
  await app.restart();
  const [tenant, revoked] = [await app.syncedTenant(), await app.syncedTenant()];
  await ok(revoked.host.post(`${revoked.path}/revoke`));
  app.google.injectFault({ method: 'calendar.events.list', reason: 'rateLimitExceeded' });
  await tenant.sync();
  await tenant.events();
  await fetch(`${app.url}/${tenant.account}`);
  await app.settled();
  const text = await scrape();

  expect(
    [
      'http_requests_total{method="GET",route="/api/v1/connections/:id/events",status="200"}',
      'provider_calls_total{provider="google",method="calendar.events.list",outcome="rate-limited"}',
      'connections{status="active"}',
      'connections{status="revoked"}',
      'connections{status="error"}',
    ].map((series) => valueOf(text, series)),
  ).toEqual([1, 1, 1, 1, 0]);
  expect(text).not.toMatch(/[\da-f]{8}-[\da-f]{4}|example\.com/);

  await app.restart({}, { works: false });
  await ok(tenant.host.post(`${tenant.path}/sync`));
  app.clock.skip(600_000);
  const later = await scrape();
  expect(valueOf(later, 'queue_depth{queue="sync-calendar"}')).toBe(1);
  expect(Math.floor(valueOf(later, 'oldest_sync_age_seconds{status="active"}') / 100)).toBe(6);
  await app.restart();
});

it('lets a worker answer for its health and metrics, and for nothing else', async () => {
  const [port, { host }] = [await freePort(), await app.tenant()];
  const env = { ...app.env, GOOGLE_OAUTH_REDIRECT_URI: `${app.url}/api/auth/google/callback` };
  const worker = await serve({ cwd: scratchFolder(), env }, ['worker', '--port', String(port)]);
  const url = `http://127.0.0.1:${port}`;
  expect([
    valueOf(await scrape(url), 'database_up'),
    await refusal(host.at(url).get('/connections')),
  ]).toEqual([1, '404 not-found']);
  await worker.stop();
});
