import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PackLogs } from '../../src/application/audit/packing/pack-logs.js';
import { RebuildProjections } from '../../src/application/operations/rebuild-projections.js';
import { Sweep } from '../../src/application/operations/sweep.js';
import { migrate } from '../../src/composition/service.js';
import { operatorsBrowser, textOf } from '../console/console.js';
import { ok, refusal } from '../support/api.js';
import { run, scratchFolder, serve, type Running } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { Deployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { entriesOf, recompute } from '../support/independent-hash.js';
import type { TestTenant } from '../support/tenant.js';
import { useWebhookHost } from '../support/webhook-host.js';
import { buildLaterRelease, LATER_MIGRATION } from './later-release.js';

// This release serves in the test's process, and the later one in a process of its own.
const app = new Deployment();
const hooks = useWebhookHost();
const cwd = scratchFolder();
const operator = { kind: 'operator', requestId: crypto.randomUUID() } as const;

let later: Parameters<typeof serve>[0];
let laterUrl: string;
let laterService: Running;
let tenant: TestTenant;
let first: number;

const logged = (msg: string) => app.logs.filter((line) => line.msg === msg);

beforeAll(async () => {
  await app.start({
    GRANTKEEPER_WEBHOOK_URL: hooks.url,
    GRANTKEEPER_WEBHOOK_SECRETS: `whsec_${'A'.repeat(44)}`,
  });
  tenant = await app.syncedTenant([app.event('Planning')]);
  await app.settled();

  const PORT = String(await freePort());
  laterUrl = `http://127.0.0.1:${PORT}`;
  const env = {
    ...app.env,
    PORT,
    DATABASE_MIGRATION_URL: app.database.migrationUrl,
    GOOGLE_OAUTH_REDIRECT_URI: `${app.url}/api/auth/google/callback`,
  };
  later = { cwd, env, program: buildLaterRelease() };
  expect((await run(['migrate'], later)).stdout).toContain(`Applied ${LATER_MIGRATION}`);
  laterService = await serve(later, ['serve', '--no-worker']);

  await ok(tenant.host.at(laterUrl).post('/api-keys', { name: 'New', scopes: ['audit:read'] }));
  await ok(tenant.host.at(laterUrl).post(`${tenant.path}/sync`));
  await tenant.addMember('member');
  const entries = entriesOf(await ok(tenant.host.get('/audit/export')));
  first = entries.find(
    ({ type, schemaVersion }) => type === 'ApiKeyIssued' && schemaVersion === 2,
  ).position;
}, 120_000);
afterAll(async () => {
  await laterService?.stop();
  await app.stop();
});

it('starts on the later schema and says so, and its migrate changes nothing', async () => {
  await app.restart();
  expect(logged('what a later release has added is left alone')).toMatchObject([
    { migrations: [LATER_MIGRATION], queues: ['file-note'] },
  ]);
  expect(await migrate(app.database)).toEqual({ applied: [], later: [LATER_MIGRATION] });
  expect(await tenant.titles()).toEqual(['Planning']);
});

it('finds the log intact, signs it, and says what it cannot read', async () => {
  const { integrity, gaps } = await ok(tenant.host.get('/audit/statement'));
  expect(integrity).toMatchObject({ intact: true, rowsAgree: true, laterEntry: first });
  expect(gaps).toContainEqual(expect.stringContaining(`From entry ${first} on`));
  await ok(tenant.host.get('/audit/checkpoint'));

  const told = (await tenant.audit()).filter(({ summary }) => /later release/.test(summary));
  expect(told.map(({ action }) => action)).toEqual(['api_key.issued', 'connection.noted']);
  expect(await ok(tenant.host.get('/audit/export?format=csv'))).toContain('A later release');
  const entries = entriesOf(await ok(tenant.host.get('/audit/export')));
  expect(entries).toEqual(recompute(entries));

  const page = await tenant.admin.browser.visit('/admin/google/audit');
  expect(page.body).toContain('A later release has written to this log');
  expect(page.body).not.toMatch(/was changed|differs from/);
  for (const path of [`/audit/${first}`, `/audit/${first + 1}`, '/audit/statement', ''])
    expect((await tenant.admin.browser.visit(`/admin/google${path}`)).status).toBe(200);
});

it('makes a bundle that verifies, with what it could not count', async () => {
  const response = await fetch(`${app.url}/api/v1/audit/evidence`, {
    headers: { authorization: `Bearer ${tenant.host.token}` },
  });
  writeFileSync(join(cwd, 'bundle.zip'), Buffer.from(await response.arrayBuffer()));
  expect(await run(['audit', 'verify', 'bundle.zip'], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`later release has written, from entry ${first} on`),
  });
});

it('decides nothing about a connection whose history it cannot read', async () => {
  const before = await tenant.history();
  expect(await refusal(tenant.admin.api.delete(tenant.path))).toBe('503 unavailable');
  expect(await refusal(tenant.host.post(`${tenant.path}/revoke`))).toBe('503 unavailable');
  expect([await tenant.history(), (await tenant.connection()).status]).toEqual([before, 'active']);
});

it('neither rebuilds nor packs over the later entries', async () => {
  const rebuilds: any[] = [];
  await app.main.commands.execute(
    new RebuildProjections(operator, (one) => rebuilds.push(one), { tenant: tenant.id }),
  );
  expect(rebuilds).toMatchObject([{ fault: null, laterEntry: first }]);
  expect(await tenant.audit('action=projections.rebuilt')).toEqual([]);

  await app.main.commands.execute(new PackLogs(operator, () => {}, '2999-01-01'));
  expect(
    await app.database.query('select max(until)::integer from grantkeeper.log_segments'),
  ).toEqual([{ max: first - 1 }]);
  expect(logged('packing stops before the entries of a later release')).toHaveLength(1);
});

it('destroys no secret whose owner it does not know', async () => {
  const count = async () =>
    (await app.database.query('select from grantkeeper_vault.secrets')).length;
  const before = await count();
  await app.database.query(`delete from grantkeeper.members where role = 'member'`);
  await app.main.commands.execute(new Sweep());
  expect(await count()).toBe(before);
});

it('shows the later entries and jobs on the console, and retries none of that queue', async () => {
  const browser = await operatorsBrowser(app);
  const shown = async (path: string) => textOf(await browser.visit(`/operator/${path}`));
  expect(await shown(`tenants/${tenant.id}`)).toContain(
    `Intact. From position ${first} on it has entries of a later release`,
  );
  expect(await shown('logs-and-keys')).toMatch(
    /With a fault 0 .*later release has written to 1 log/,
  );
  await eventually(async () =>
    expect(await shown('webhooks')).toContain('It waits for a process of a later release.'),
  );

  const setState = (state: string) =>
    app.database.query(`update grantkeeper_jobs.job set state = $1 where name = 'file-note'`, [
      state,
    ]);
  await setState('failed');
  const jobs = await shown('jobs');
  const { next } = await browser.submit('/operator/jobs/retry', { queue: 'file-note' });
  await setState('created');
  expect(jobs).toContain('file-note, of a later release');
  expect(jobs).not.toContain('Retry all of file-note');
  expect(next!.searchParams.get('retried')).toBe('0');
});

it('leaves the later job and webhook to the later release, which finds all in order', async () => {
  await eventually(() => expect(logged('job left to a later release')).not.toEqual([]));
  expect(app.logs.filter(({ level }) => level === 'error')).toEqual([]);
  expect(
    await app.database.query(`select state from grantkeeper_jobs.job where name = 'file-note'`),
  ).toEqual([{ state: 'created' }]);

  await app.restart({}, { works: false });
  const worker = await serve(later, ['worker']);
  await app.database.query(
    `update grantkeeper_jobs.job set start_after = now() where name = 'deliver-webhook'`,
  );
  await eventually(() =>
    expect(hooks.received.map(({ type }) => type)).toContain('connection.noted'),
  );
  await worker.stop();

  const { integrity } = await ok(tenant.host.at(laterUrl).get('/audit/statement'));
  expect(integrity).toMatchObject({ intact: true, rowsAgree: true });
  expect(integrity).not.toHaveProperty('laterEntry');
});

it('still calls a later entry tampered with if it does not fit the chain', async () => {
  await app.database.query(
    `update grantkeeper.log_entries set data = '{"a":1}' where type = 'Noted'`,
  );
  expect(await refusal(tenant.host.get('/audit/checkpoint'))).toBe('409 log-broken');
});

it('does not start once a later release has removed what it needs', async () => {
  await app.database.query('insert into grantkeeper.required_migrations values ($1)', [
    LATER_MIGRATION,
  ]);
  await expect(app.addInstance()).rejects.toThrow(
    `a release that has the migration ${LATER_MIGRATION}`,
  );
});
