import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { join } from 'node:path';
import { ok } from '../support/api.js';
import { run, scratchFolder } from '../support/command.js';
import { Deployment } from '../support/deployment.js';
import { entriesOf, hashOf, recompute, toJsonl } from '../support/independent-hash.js';

const cwd = scratchFolder();
const SIGNED = ['--checkpoint', 'checkpoint.json', '--keys', 'jwks.json'];
let exported: string;
let entries: any[];
let tail: string;
let checkpoint: string;

const save = (name: string, content: string | Buffer) => writeFileSync(join(cwd, name), content);

/** With a configuration that would be refused if it were read. */
async function verify(content: string | Buffer, args: string[] = []) {
  save('audit.jsonl', content);
  const { code, stdout, stderr } = await run(['audit', 'verify', 'audit.jsonl', ...args], {
    cwd,
    env: { DATABASE_URL: 'none' },
  });
  return { code, output: stdout + stderr };
}

// The service and its database are gone before the first test.
beforeAll(async () => {
  const app = await new Deployment().start();
  const tenant = await app.syncedTenant([app.event('Planning')]);
  save('earlier.json', JSON.stringify(await ok(tenant.host.get('/audit/checkpoint'))));
  tail = await ok(tenant.host.get('/audit/export?format=jsonl&after=6'));
  exported = await ok(tenant.host.get('/audit/export?format=jsonl'));
  ({ checkpoint } = await ok(tenant.host.get('/audit/checkpoint')));
  save('checkpoint.json', JSON.stringify({ checkpoint }));
  save(
    'foreign.json',
    JSON.stringify(await ok((await app.tenant()).host.get('/audit/checkpoint'))),
  );
  save('jwks.json', await (await fetch(`${app.url}/.well-known/jwks.json`)).text());
  await app.stop();
  entries = entriesOf(exported);
});

it('accepts an export with its checkpoint, and then leaves nothing unproven', async () => {
  const { code, output } = await verify(exported, SIGNED);
  expect(code).toBe(0);
  expect(output).toContain(`positions 1 to ${entries.length}`);
  expect(output).not.toContain('Not proven');
});

it('says what it could not prove without a checkpoint, or with an earlier one', async () => {
  expect(await verify(exported)).toEqual({
    code: 0,
    output: expect.stringMatching(/Not proven: .*cut off.*recomputed/),
  });
  expect(await verify(exported, ['--checkpoint', 'earlier.json', '--keys', 'jwks.json'])).toEqual({
    code: 0,
    output: expect.stringContaining(
      `Not proven: that the entries after position ${entries.length - 2}`,
    ),
  });
});

const edited = () => ({ ...entries[4], actor: { kind: 'system' } });

it.each<[string, () => any[], number]>([
  ['an edited entry', () => entries.with(4, edited()), 5],
  ['an added field', () => entries.with(4, { ...entries[4], note: 'approved' }), 5],
  [
    'an edited entry with a fitting hash',
    () => entries.with(4, { ...edited(), hash: hashOf(edited()) }),
    6,
  ],
  ['a deleted entry', () => entries.toSpliced(4, 1), 5],
  ['a deleted first entry', () => entries.slice(1), 1],
  ['a repeated entry', () => entries.toSpliced(4, 0, entries[3]), 5],
  ['two entries swapped', () => entries.with(4, entries[5]).with(5, entries[4]), 5],
  ['a line that is no entry', () => entries.with(4, null), 5],
  ['a first line that is no entry', () => entries.with(0, null), 1],
])('catches %s', async (_, forge, position) => {
  expect(await verify(toJsonl(forge()))).toEqual({
    code: 1,
    output: expect.stringContaining(`First bad position: ${position}.`),
  });
});

it.each<[string, () => any[], () => number]>([
  ['a cut-off tail', () => entries.slice(0, 9), () => 10],
  [
    'a log recomputed from the start',
    () => recompute(entries.with(4, edited())),
    () => entries.length,
  ],
])('catches %s with a checkpoint, and only so', async (_, forge, position) => {
  expect((await verify(toJsonl(forge()))).code).toBe(0);
  expect(await verify(toJsonl(forge()), SIGNED)).toEqual({
    code: 1,
    output: expect.stringContaining(`First bad position: ${position()}.`),
  });
});

it('catches a field that is given twice, and does not mind spaces', async () => {
  const lines = exported.split('\n');
  const doubled = lines.with(2, lines[2].replace('{', '{"type":"TenantDeleted",')).join('\n');
  expect(await verify(doubled)).toEqual({
    code: 1,
    output: expect.stringContaining('position: 3.'),
  });
  expect((await verify(exported.replaceAll('":', '": '))).code).toBe(0);
});

it('refuses a forged checkpoint, another tenant’s, and one without keys', async () => {
  const [header, , signature] = checkpoint.split('.');
  const claims = { tenantId: entries[0].tenantId, position: 9, hash: entries[8].hash, iat: 1 };
  save(
    'forged.json',
    [header, Buffer.from(JSON.stringify(claims)).toString('base64url'), signature].join('.'),
  );
  const withCheckpoint = (name: string) =>
    verify(exported, ['--checkpoint', name, '--keys', 'jwks.json']);

  expect(await withCheckpoint('forged.json')).toEqual({
    code: 1,
    output: expect.stringContaining('signature is not valid'),
  });
  expect(await withCheckpoint('foreign.json')).toEqual({
    code: 1,
    output: expect.stringContaining('another tenant'),
  });
  expect(await verify(exported, SIGNED.slice(0, 2))).toEqual({
    code: 1,
    output: expect.stringContaining('go together'),
  });
});

it.each([
  ['an empty file', '', 'no line at its start is a log entry'],
  [
    'a letter',
    'Dear reviewer,\n\nplease find the log attached.',
    'no line at its start is a log entry',
  ],
  ['the CSV export', '\uFEFFposition,at,kind\r\n1,2030-01-01,access\r\n', 'the CSV export'],
  [
    'a page of rows',
    '{"items":[{"position":1,"kind":"access"}],"nextCursor":null}',
    'no line at its start',
  ],
  ['a checkpoint', '{"checkpoint":"a.b.c","position":12}', 'no line at its start'],
  ['a sign-in page', '<!doctype html><title>Sign in</title>', 'a web page'],
  ['a gzipped file', gzipSync('{}'), 'an archive, but not a ZIP'],
  ['a picture', Buffer.alloc(3_000_000, 0x89), 'no line at its start'],
])('does not call %s tampered', async (_, content, cause) => {
  const { code, output } = await verify(content);
  expect([code, output]).toEqual([1, expect.stringContaining('is not an export of the log')]);
  expect(output).toContain(cause);
  expect(output).not.toMatch(/INTACT|position:/);
});

it('takes an export that begins later only when told so', async () => {
  expect(await verify(tail)).toEqual({
    code: 1,
    output: expect.stringContaining(
      'add --after 6. If it is a bundle’s log, give the whole bundle',
    ),
  });
  expect(await verify(tail, ['--after', '6'])).toEqual({
    code: 0,
    output: expect.stringContaining('positions 1 to 6, which are not in the file'),
  });
});

it.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('reads files that were saved again as %s, with CRLF and blank last lines', async (_, encode) => {
  save('bare.txt', encode(`${checkpoint}\r\n`));
  const resaved = encode(`${exported.replaceAll('\n', '\r\n')}\r\n \r\n`);
  expect((await verify(resaved, ['--checkpoint', 'bare.txt', '--keys', 'jwks.json'])).code).toBe(0);
});

const spread = (list: any[]) => list.map((entry) => JSON.stringify(entry, null, 2)).join('\n');

it.each<[string, (list: any[]) => string]>([
  ['jq .', spread],
  ['jq -s', (list) => JSON.stringify(list, null, 2)],
  ['jq -sc', JSON.stringify],
])('reads a long export that has been through %s, and still finds an edit', async (_, form) => {
  const long = recompute(Array(3000).fill({ ...entries[0], data: { text: '"}\\' } }));
  expect((await verify(form(long))).output).toContain('Intact: positions 1 to 3000');
  expect((await verify(form(entries.with(4, edited())))).output).toContain(
    'First bad position: 5.',
  );
});

const hasPython = spawnSync('python3', ['--version']).status === 0;

(hasPython ? it : it.skip)('has a verifier in the docs that reads the same forms', () => {
  const docs = readFileSync(new URL('../../docs/audit-format.md', import.meta.url), 'utf8');
  save('verify.py', /```python\n([^`]*)```/.exec(docs)![1]);
  const python = (content: string | Buffer) => {
    save('audit.jsonl', content);
    const { stdout, stderr } = spawnSync('python3', ['verify.py', 'audit.jsonl'], {
      cwd,
      encoding: 'utf8',
    });
    return (stdout + stderr).trim();
  };
  const marked = `\uFEFF${exported}\r\n`;
  for (const content of [
    marked,
    Buffer.from(marked, 'utf16le'),
    spread(entries),
    JSON.stringify(entries),
  ])
    expect(python(content)).toBe(`head ${entries.length} ${entries.at(-1).hash}`);
  expect(python(spread(entries.with(4, edited())))).toBe('bad position 5');
});

it('reads a long export across its chunks, and refuses a line over 1 MB', async () => {
  const long = toJsonl(recompute(Array(3000).fill(entries[0])));
  expect(
    await verify(Buffer.from(`\uFEFF${long.replaceAll('\n', '\r\n')}`, 'utf16le')),
  ).toMatchObject({ code: 0, output: expect.stringContaining('1 to 3000') });
  const padded = toJsonl(
    recompute(entries.with(2, { ...entries[2], data: { padding: 'x'.repeat(1_000_000) } })),
  );
  expect(await verify(padded)).toEqual({
    code: 1,
    output: expect.stringMatching(/position: 3\..*over 1 MB/),
  });
});
