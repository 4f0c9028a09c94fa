import { randomUUID } from 'node:crypto';
import { Authenticate } from '../../src/application/access/authenticate.js';
import { ListEvents } from '../../src/application/calendar/reading/list-events.js';
import { ok, refusal, type Api } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment, type Instance } from '../support/deployment.js';

const app = useDeployment(EVERY_CAPABILITY);
let second: Instance;
beforeAll(async () => {
  second = await app.addInstance({}, { works: false });
});

const read = (api: Api, path: string) => api.at(second.url).get(`${path}/events`);

/** Twice, so that the second instance answers from its memory. */
async function warm(api: Api, path: string): Promise<any> {
  const first = await ok(read(api, path));
  expect(await ok(read(api, path))).toEqual(first);
  return first;
}

it('answers a repeated read without touching the events, and a new one without the Vault', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  const { host, path } = tenant;
  const { items } = await warm(host, path);
  const without = async (table: string, work: () => Promise<any>) => {
    await app.database.query(`revoke select on ${table} from grantkeeper_runtime`);
    return work().finally(() =>
      app.database.query(`grant select on ${table} to grantkeeper_runtime`),
    );
  };

  expect((await without('grantkeeper.cached_events', () => ok(read(host, path)))).items).toEqual(
    items,
  );
  expect(
    (
      await without('grantkeeper_vault.secrets', () =>
        ok(host.at(second.url).get(`${path}/events?limit=5`)),
      )
    ).items,
  ).toEqual(items);
  await tenant.sync();
  expect((await without('grantkeeper_vault.secrets', () => ok(read(host, path)))).items).toEqual(
    items,
  );
});

it('answers alike with and without Express, also when it refuses', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  const [stranger, unscoped] = [await app.syncedTenant(), await tenant.addKey('audit:read')];
  const requestId = randomUUID();
  const answer = async (path: string, token: string, query: string, more = {}) => {
    const headers = { authorization: `Bearer ${token}`, 'x-request-id': requestId, ...more };
    const response = await fetch(`${app.url}/api/v1${path}/events${query}`, { headers });
    const given = { ...Object.fromEntries(response.headers), date: null };
    return { status: response.status, headers: given as any, body: await response.text() };
  };
  // Only an id in lower case takes the short way.
  const shouted = tenant.path.replace(/[^/]+$/, (id) => id.toUpperCase());
  const { etag } = (await answer(tenant.path, tenant.host.token, '')).headers;

  for (const [status, token, query, more] of [
    [200, tenant.host.token, '?limit=5'],
    [304, tenant.host.token, '', { 'if-none-match': etag }],
    [400, tenant.host.token, '?from=soon'],
    [401, 'gk_unknown', ''],
    [403, unscoped.token, ''],
    [404, stranger.host.token, ''],
    [422, tenant.host.token, '?from=2999-01-01'],
  ] as [number, string, string, object?][]) {
    const short = await answer(tenant.path, token, query, more);
    expect(short.status).toBe(status);
    expect(short).toEqual(await answer(shouted, token, query, more));
  }
  const lines = app.logs.filter(
    (line: any) => line.requestId === requestId && line.msg === 'request',
  );
  expect(new Set(lines.map(({ route }: any) => route))).toEqual(
    new Set(['/api/v1/connections/:id/events']),
  );
});

describe('on the very next request to a second instance', () => {
  it('a revoked key is refused', async () => {
    const { host, path } = await app.syncedTenant();
    const { id, apiKey } = await ok(
      host.post('/api-keys', { name: 'Reader', scopes: ['calendar:read'] }),
    );
    await warm(host.as(apiKey), path);
    await ok(host.delete(`/api-keys/${id}`));
    expect(await refusal(read(host.as(apiKey), path))).toBe('401 unauthenticated');
  });

  it('a removed member is refused', async () => {
    const tenant = await app.syncedTenant();
    const { id, api } = await tenant.addMember('member');
    await warm(api, tenant.path);
    await ok(tenant.host.delete(`/members/${id}`));
    expect(await refusal(read(api, tenant.path))).toBe('401 unauthenticated');
  });

  it.each([
    ['a Disconnect', 'DELETE', '', '404 not-found'],
    ['a Revoke', 'POST', '/revoke', '409 connection-revoked'],
  ])('%s holds', async (_, method, ending, answer) => {
    const { host, path } = await app.syncedTenant([app.event('Planning')]);
    await warm(host, path);
    await ok(host.send(method, path + ending));
    expect(await refusal(read(host, path))).toBe(answer);
  });

  it('a sync, its failure and a smaller plan show', async () => {
    const tenant = await app.syncedTenant([app.event('Far', 60)]);
    const { host, path } = tenant;
    await warm(host, path);
    app.google.putEvent(tenant.account, app.event('Near'));
    await tenant.sync();
    expect((await warm(host, path)).items).toHaveLength(2);

    app.google.injectFault({ method: 'calendar.events.list', reason: 'quotaExceeded', times: 2 });
    await tenant.sync();
    expect((await warm(host, path)).stale).toBe(true);
    await ok(app.operator.patch(`/tenants/${tenant.id}`, { plan: 'free' }));
    expect((await ok(read(host, path))).items).toMatchObject([{ title: 'Near' }]);
  });

  it('titles that were turned off are gone, and nobody else is given what is remembered', async () => {
    const account = app.newAccount();
    app.google.putEvent(account, app.event('Therapy'));
    const owner = await app.owner('calendar.read', {}, account);
    await ok(owner.api.patch('/me', { storeEventTitles: true }));
    await owner.syncEnded();
    expect((await warm(owner.api, owner.path)).items).toMatchObject([{ title: 'Therapy' }]);

    for (const api of [owner.tenant.admin.api, owner.tenant.host, (await app.tenant()).host]) {
      expect(await refusal(read(api, owner.path))).toBe('404 not-found');
    }
    await ok(owner.api.patch('/me', { storeEventTitles: false }));
    expect((await ok(read(owner.api, owner.path))).items).toMatchObject([{ title: null }]);
  });
});

it('does not take a copy that was replaced between its two queries for an empty calendar', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  const { principal, stamp } = await second.queries.execute(
    new Authenticate(tenant.host.token!, crypto.randomUUID(), tenant.connectionId),
  );
  await warm(tenant.host, tenant.path);
  app.google.expireSyncTokens();
  await tenant.sync();

  const { json } = await second.queries.execute(
    new ListEvents(principal, tenant.connectionId, { limit: 5 }, stamp),
  );
  expect(JSON.parse(json.toString()).items).toMatchObject([{ title: 'Planning' }]);
});

it('lets the clock alone make an answer stale, and slide its coverage', async () => {
  const { host, path } = await app.syncedTenant();
  await app.restart({}, { works: false });
  const before = await warm(host, path);
  app.clock.skip(31 * 60_000);
  expect([before.stale, (await warm(host, path)).stale]).toEqual([false, true]);
  app.clock.skip(86_400_000);
  expect((await ok(read(host, path))).coverage.from).not.toBe(before.coverage.from);
  await app.restart();
});
