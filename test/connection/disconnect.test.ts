import { DAY, HOUR, MINUTE } from '../../src/domain/time.js';
import { ok, refusal } from '../support/api.js';
import { tablesMentioning } from '../support/database.js';
import { useDeployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import type { TestTenant } from '../support/tenant.js';

const app = useDeployment({ GRANTKEEPER_PUSH: 'on' });

const THE_RECORD = ['grantkeeper.audit_rows', 'grantkeeper.log_entries'];

async function disconnect(tenant: TestTenant) {
  expect((await tenant.host.delete(tenant.path)).status).toBe(204);
  await app.settled();
}

async function endings(tenant: TestTenant): Promise<string[]> {
  const rows = await app.database.query(
    `select data from grantkeeper.log_entries where tenant_id = $1 and type = 'GrantEnded' order by position`,
    [tenant.id],
  );
  return rows.map(({ data }) => data.result);
}

async function secretsOf(tenant: TestTenant): Promise<number> {
  return (
    await app.database.query('select from grantkeeper_vault.secrets where tenant_id = $1', [
      tenant.id,
    ])
  ).length;
}

it('leaves nothing but the record, and a refresh token that is dead at Google', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  await tenant.sync();
  expect(await tablesMentioning(app.database.query, tenant.connectionId)).toContain(
    'grantkeeper.cached_events',
  );
  const [{ refreshToken }] = app.google.tokens(tenant.account);
  app.google.expireAccessTokens();

  await disconnect(tenant);

  const refresh = await fetch(`${app.sandbox.url}/token`, {
    method: 'POST',
    body: new URLSearchParams({
      grant_type: 'refresh_token',
      refresh_token: refreshToken!,
      client_id: app.env.GOOGLE_OAUTH_CLIENT_ID!,
      client_secret: app.env.GOOGLE_OAUTH_CLIENT_SECRET!,
    }),
  });
  expect(await refresh.json()).toMatchObject({ error: 'invalid_grant' });
  expect(await tablesMentioning(app.database.query, tenant.connectionId)).toEqual(THE_RECORD);
  // The one that is left is the admin's data key.
  expect(await secretsOf(tenant)).toBe(1);
  expect(await tenant.audit('action=oauth.revoke')).toMatchObject([
    { outcome: 'succeeded', status: 200 },
  ]);
  expect(await refusal(tenant.host.get(tenant.path))).toBe('404 not-found');
  expect(await refusal(tenant.host.get(`${tenant.path}/events`))).toBe('404 not-found');
});

it('has deleted the data on return, while Google has not answered yet, and can be repeated', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  const revoke = app.google.hold('oauth.revoke');
  await ok(tenant.host.delete(tenant.path));
  await revoke.reached;

  expect(await tablesMentioning(app.database.query, tenant.connectionId)).toEqual(
    [...THE_RECORD, 'grantkeeper.grants'].sort(),
  );
  revoke.release();
  await disconnect(tenant);
  expect(await tenant.history()).toEqual(['Connected', 'CalendarSelected', 'Disconnected']);
});

it('keeps the grant while another tenant uses the account, and ends it with the last', async () => {
  const first = await app.syncedTenant([app.event('Planning')]);
  const second = await app.syncedTenant([], {}, first.account);

  await disconnect(first);
  expect(await endings(first)).toEqual(['kept-shared']);
  expect(await tablesMentioning(app.database.query, first.connectionId)).toEqual(THE_RECORD);
  app.google.expireAccessTokens();
  app.google.putEvent(first.account, app.event('Review', 2));
  expect((await second.sync()).status).toBe('active');
  expect(await second.titles()).toEqual(['Planning', 'Review']);

  await disconnect(second);
  expect(app.google.tokens(first.account)).toMatchObject([{ live: false }, { live: false }]);
});

it('does not cut off a quick reconnect when the job runs late', async () => {
  const tenant = await app.syncedTenant();
  app.google.injectFault({ method: 'oauth.revoke', status: 503, times: 3 });
  await disconnect(tenant);
  await (await tenant.connect(tenant.account)).select();
  await app.pass(MINUTE);

  expect(await endings(tenant)).toEqual(['kept-shared']);
  app.google.expireAccessTokens();
  expect((await tenant.sync()).status).toBe('active');
});

it('lets no Connect land between the check and the revoke', async () => {
  const leaving = await app.syncedTenant();
  const arriving = await app.tenant();
  const revoke = app.google.hold('oauth.revoke');
  await ok(leaving.host.delete(leaving.path));
  await revoke.reached;

  const consent = arriving.admin.browser.consent({ account: leaving.account });
  await eventually(async () => {
    expect(await arriving.audit('outcome=succeeded&kind=provider-call')).toHaveLength(2);
    const asking = await app.database.query(`
      select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()
        and query like '%grantkeeper.lease(%'`);
    expect(asking).not.toEqual([]);
  });
  revoke.release();

  // Its token died with the account's grant, so it is told to try again instead of being stored.
  expect((await consent).searchParams.get('result')).toBe('provider-failed');
  expect((await ok(arriving.host.get('/connections'))).items).toEqual([]);
});

it('counts a token that is already dead as done', async () => {
  const tenant = await app.syncedTenant();
  app.google.revokeAccount(tenant.account);
  await disconnect(tenant);
  expect(await endings(tenant)).toEqual(['already-dead']);
});

it('retries for a day, and then deletes the token anyway and records the failure', async () => {
  const tenant = await app.syncedTenant();
  app.google.injectFault({ method: 'oauth.revoke', status: 503, times: Infinity });
  await disconnect(tenant);
  await app.pass(DAY - HOUR);
  expect([await endings(tenant), await secretsOf(tenant)]).toEqual([[], 2]);

  await app.pass(2 * HOUR);
  expect([await endings(tenant), await secretsOf(tenant)]).toEqual([['gave-up'], 1]);
  expect(await tenant.audit('action=grant.ended')).toMatchObject([{ outcome: 'failed' }]);
});

it('erases everything but the log of a deleted tenant', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  await ok(app.operator.delete(`/tenants/${tenant.id}`));
  await app.settled();

  const tables = await tablesMentioning(app.database.query, tenant.id);
  expect(tables.filter((table) => !table.startsWith('grantkeeper_jobs.'))).toEqual(THE_RECORD);
  expect(app.google.tokens(tenant.account)).toMatchObject([{ live: false }]);
  expect((await tenant.host.get('/connections')).status).toBe(401);
});
