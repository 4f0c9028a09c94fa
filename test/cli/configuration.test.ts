import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseConfig } from '../../src/infrastructure/config/config.js';
import { decodeText } from '../../src/infrastructure/files/text-file.js';
import { run, scratchFolder, serve } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { createDatabase } from '../support/database.js';

const GOOGLE = {
  GOOGLE_OAUTH_CLIENT_ID: 'id',
  GOOGLE_OAUTH_CLIENT_SECRET: 'secret',
  GOOGLE_OAUTH_REDIRECT_URI: 'https://keeper.example.com/api/auth/google/callback',
};
const KEYS = {
  GRANTKEEPER_OPERATOR_KEY: 'o'.repeat(32),
  GRANTKEEPER_MASTER_KEYS: `k1:${'A'.repeat(43)}=`,
};

it('needs only the three Google variables', () => {
  expect(parseConfig(GOOGLE, ['google', 'keys'])).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    publicUrl: 'https://keeper.example.com',
    offer: { capabilities: ['calendar.read'] },
    database: null,
  });
});

it.each([
  ['GOOGLE_BASE_URL', 'http://google.example.com'],
  ['GOOGLE_OAUTH_REDIRECT_URI', 'https://keeper.example.com/callback'],
  ['GRANTKEEPER_PUBLIC_URL', 'https://other.example.com'],
  ['GRANTKEEPER_RETURN_ORIGINS', 'https://host.example.com/path'],
  ['GRANTKEEPER_CAPABILITIES', 'calendar.read,everything'],
  ['GRANTKEEPER_MASTER_KEYS', `k1:${'A'.repeat(43)}=,k1:${'B'.repeat(43)}=`],
  ['DATABASE_URL', 'mysql://localhost/keeper'],
])('refuses %s=%s', (name, value) => {
  expect(() => parseConfig({ ...GOOGLE, ...KEYS, [name]: value }, ['google'])).toThrow(name);
});

it('lists every fault at once, says what to run, and repeats no value', async () => {
  const env = {
    PORT: 'eighty',
    DATABASE_URL: 'postgres://localhost/x',
    GRANTKEEPER_MASTER_KEYS: 'k1:hunter2',
  };
  const { code, stderr } = await run(['serve'], { cwd: scratchFolder(), env });

  expect(code).toBe(1);
  expect(stderr.match(/(?<=^ {2}- )\w+/gm)?.sort()).toEqual(
    [...Object.keys({ ...GOOGLE, ...KEYS }), 'PORT'].sort(),
  );
  expect(stderr).toContain('npm run demo');
  expect(stderr).not.toContain('hunter2');
});

it.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16LE without a mark', (text: string) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('reads a file saved as %s with CRLF', (_, encode) => {
  expect(decodeText(encode('A=é\r\nB=2\r\n'))).toBe('A=é\nB=2\n');
});

it('does not guess at a legacy code page', () => {
  expect(() => decodeText(Buffer.from('A=é', 'latin1'))).toThrow(/save it as UTF-8/);
});

it('migrates an outside database from a .env that Windows saved, and refuses to serve before', async () => {
  const database = await createDatabase({ migrated: false });
  const cwd = scratchFolder();
  const variables = {
    ...GOOGLE,
    ...KEYS,
    PORT: '0',
    DATABASE_URL: database.runtimeUrl,
    DATABASE_MIGRATION_URL: database.migrationUrl,
  };
  const lines = Object.entries(variables).map(([name, value]) => ` ${name} = "${value}" \r\n`);
  writeFileSync(join(cwd, '.env'), `\uFEFF${lines.join('')}`, 'utf16le');

  expect(await run(['serve'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('grantkeeper migrate'),
  });
  const sameRole = await run(['migrate'], { cwd, env: { DATABASE_URL: database.migrationUrl } });
  expect(sameRole).toMatchObject({ code: 1, stderr: expect.stringContaining('the same role') });

  const both = await Promise.all([run(['migrate'], { cwd }), run(['migrate'], { cwd })]);
  expect(both.map(({ code, stdout }) => [code, stdout.includes('Applied')]).sort()).toEqual([
    [0, false],
    [0, true],
  ]);
  expect(
    (await run(['tenant', 'create', 'First', '--admin', 'admin@example.com'], { cwd })).code,
  ).toBe(0);
  await database.drop();
});

it('starts with a short webhook secret, and warns without showing it', async () => {
  const [database, port] = await Promise.all([createDatabase(), freePort()]);
  const secret = Buffer.alloc(16, 7).toString('base64');
  const env = {
    ...GOOGLE,
    ...KEYS,
    DATABASE_URL: database.runtimeUrl,
    GOOGLE_BASE_URL: `http://127.0.0.1:${port}`,
    GRANTKEEPER_WEBHOOK_URL: `http://127.0.0.1:${port}/hooks`,
    GRANTKEEPER_WEBHOOK_SECRETS: `whsec_${secret}`,
    PORT: String(port),
  };
  const service = await serve({ cwd: scratchFolder(), env });
  await service.stop();
  await database.drop();

  expect(service.stdout).toMatch(/"level":"warn".*GRANTKEEPER_WEBHOOK_SECRETS has 16 bytes/);
  expect(service.stdout).not.toContain(secret);
});
