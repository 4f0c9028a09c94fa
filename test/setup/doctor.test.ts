import { readdirSync } from 'node:fs';
import { Database } from '../../src/infrastructure/postgres/database.js';
import { NOBODY, openDeploymentKey } from '../../src/infrastructure/vault/deployment-key.js';
import { MasterKeySealer } from '../../src/infrastructure/vault/master-key-sealer.js';
import { Safe } from '../../src/infrastructure/vault/safe.js';
import { DEFAULT_CLIENT, type Sandbox, startSandbox } from '../../src/sandbox/index.js';
import { startObjectStore } from '../../src/sandbox/storage/start-object-store.js';
import { run, scratchFolder } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { createDatabase, type TestDatabase } from '../support/database.js';
import { CLIENT } from './workstation.js';

const MASTER_KEY = Buffer.alloc(32, 1);
const HEALTHY = {
  Configuration: 'ok',
  Database: 'ok',
  Migrations: 'ok',
  'Runtime role': 'ok',
  'Master key': 'ok',
  Vault: 'ok',
  'Google client': 'ok',
};
const NEEDING_THE_SCHEMA = {
  'Master key': 'not run',
  Vault: 'not run',
  'Google client': 'not run',
};

let sandbox: Sandbox;
let database: TestDatabase;

beforeAll(async () => {
  [sandbox, database] = await Promise.all([startSandbox(), createDatabase()]);
});
afterAll(() => Promise.all([sandbox.close(), database.drop()]));

async function doctor(changes: Record<string, string | undefined> = {}) {
  const cwd = scratchFolder();
  const env = {
    GOOGLE_BASE_URL: sandbox.url,
    GOOGLE_OAUTH_CLIENT_ID: DEFAULT_CLIENT.id,
    GOOGLE_OAUTH_CLIENT_SECRET: DEFAULT_CLIENT.secret,
    GOOGLE_OAUTH_REDIRECT_URI: CLIENT.redirectUri,
    DATABASE_URL: database.runtimeUrl,
    GRANTKEEPER_OPERATOR_KEY: 'o'.repeat(32),
    GRANTKEEPER_MASTER_KEYS: `k1:${MASTER_KEY.toString('base64')}`,
    ...changes,
  };
  const before = sandbox.control.requests().length;
  const { code, stdout, stderr } = await run(['doctor'], { cwd, env });
  expect(stderr).toBe('');
  expect(stdout).not.toContain(DEFAULT_CLIENT.secret);

  const lines = [...stdout.matchAll(/^(\S.*?) {2,}(.+?) {2,}/gm)];
  const verdicts = Object.fromEntries(lines.map(([, verdict, name]) => [name, verdict]));
  return { code, stdout, verdicts, cwd, calls: sandbox.control.requests().length - before };
}

it('passes a healthy deployment, and leaves nothing but the record of its call', async () => {
  expect(await doctor()).toMatchObject({ code: 0, verdicts: HEALTHY, calls: 1 });

  expect(await database.query('select from grantkeeper_vault.secrets')).toEqual([]);
  expect(
    await database.query(
      'select tenant_id, type, actor from grantkeeper.log_entries order by position',
    ),
  ).toEqual(
    ['ProviderCallStarted', 'ProviderCallFinished'].map((type) => ({
      tenant_id: NOBODY,
      type,
      actor: { kind: 'operator' },
    })),
  );
});

it('starts and migrates the embedded database', async () => {
  const embedded = { DATABASE_URL: undefined, GRANTKEEPER_MASTER_KEYS: undefined };
  expect(await doctor(embedded)).toMatchObject({ code: 0, verdicts: HEALTHY });
});

it('finds four faults in one run, each with its remedy', async () => {
  const runtime = await Database.connect(database.runtimeUrl);
  await openDeploymentKey(
    runtime,
    new Safe('builtin', new MasterKeySealer([{ id: 'k1', key: MASTER_KEY }])),
  );
  await runtime.close();
  const { code, verdicts, stdout } = await doctor({
    PORT: 'eighty',
    DATABASE_URL: database.migrationUrl,
    GRANTKEEPER_MASTER_KEYS: `k1:${'A'.repeat(43)}=`,
    GOOGLE_OAUTH_CLIENT_SECRET: 'wrong',
  });

  expect(code).toBe(1);
  expect(verdicts).toEqual({
    ...HEALTHY,
    Configuration: 'FAILED',
    'Runtime role': 'FAILED',
    'Master key': 'FAILED',
    'Google client': 'FAILED',
  });
  expect(stdout).toMatch(/PORT must be.*a plain role.*your backup.*npm run google:setup/s);
});

it('does not blame the client when Google is out of reach', async () => {
  expect(await doctor({ GOOGLE_BASE_URL: `http://127.0.0.1:${await freePort()}` })).toMatchObject({
    code: 1,
    verdicts: { ...HEALTHY, 'Google client': 'unknown' },
  });
});

it('neither migrates an outside database nor calls Google off the record', async () => {
  const empty = await createDatabase({ migrated: false });
  const result = await doctor({
    DATABASE_URL: empty.runtimeUrl,
    DATABASE_MIGRATION_URL: empty.migrationUrl,
  });
  const schemas = await empty.query(`select from pg_namespace where nspname ~ 'grantkeeper'`);
  await empty.drop();

  expect(schemas).toEqual([]);
  expect(result).toMatchObject({
    code: 1,
    calls: 0,
    verdicts: { ...HEALTHY, ...NEEDING_THE_SCHEMA, Migrations: 'FAILED' },
    stdout: expect.stringContaining('grantkeeper migrate'),
  });
});

it('says what to check when the database does not answer', async () => {
  const DATABASE_URL = `postgres://keeper:hunter2@127.0.0.1:${await freePort()}/keeper`;
  const { verdicts, stdout } = await doctor({ DATABASE_URL });

  expect(verdicts).toMatchObject({ Database: 'FAILED', ...NEEDING_THE_SCHEMA });
  expect(stdout).toContain('Check that the server runs');
  expect(stdout).not.toContain('hunter2');
});

it('does not take a faulty DATABASE_URL for a wish for the embedded database', async () => {
  const { verdicts, cwd } = await doctor({ DATABASE_URL: 'localhost' });

  expect(verdicts).toMatchObject({ Configuration: 'FAILED', Database: 'not run' });
  expect(readdirSync(cwd)).toEqual([]);
});

it.each([
  [23, 'warning'],
  [24, 'ok'],
])('passes a webhook secret of %i bytes with the verdict %s', async (bytes, verdict) => {
  const secret = Buffer.alloc(bytes, 7).toString('base64');
  const { code, stdout, verdicts } = await doctor({
    GRANTKEEPER_WEBHOOK_URL: `${sandbox.url}/hooks`,
    GRANTKEEPER_WEBHOOK_SECRETS: `whsec_${'A'.repeat(44)},whsec_${secret}`,
  });
  expect([code, verdicts.Configuration]).toEqual([0, verdict]);
  expect(stdout.includes('Secret 2 of GRANTKEEPER_WEBHOOK_SECRETS has 23')).toBe(bytes === 23);
  expect(stdout).not.toContain(secret);
});

it('checks GitHub and the bucket where they are configured, and leaves the bucket empty', async () => {
  const store = await startObjectStore({});
  const { GITHUB_BASE_URL, GITHUB_OAUTH_CLIENT_ID, GITHUB_OAUTH_CLIENT_SECRET } = sandbox.env;
  const env = { ...store.env, GITHUB_BASE_URL, GITHUB_OAUTH_CLIENT_ID, GITHUB_OAUTH_CLIENT_SECRET };
  const healthy = await doctor(env);
  const faulty = await doctor({
    ...env,
    GITHUB_OAUTH_CLIENT_SECRET: 'wrong',
    S3_SECRET_ACCESS_KEY: 'wrong',
  });
  const left = store.control.objects();
  await store.close();

  expect(healthy).toMatchObject({ code: 0, verdicts: { 'GitHub client': 'ok', Bucket: 'ok' } });
  expect(left).toEqual([]);
  expect(faulty.verdicts).toEqual({ ...HEALTHY, 'GitHub client': 'FAILED', Bucket: 'FAILED' });
  expect(faulty.stdout).toMatch(/incorrect_client_credentials.*SignatureDoesNotMatch/s);
});
