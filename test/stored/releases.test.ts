import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PackLogs } from '../../src/application/audit/packing/pack-logs.js';
import { RebuildProjections } from '../../src/application/operations/rebuild-projections.js';
import { Sweep } from '../../src/application/operations/sweep.js';
import { ok } from '../support/api.js';
import { run, scratchFolder } from '../support/command.js';
import { Deployment } from '../support/deployment.js';
import { answerTo, type Fixture, FIXTURES, isOfFirstRelease, migrationDigests } from './fixture.js';
import { restore } from './restore.js';

const names = readdirSync(FIXTURES);

it('has the fixtures of stored data', () => {
  expect(names).toEqual(expect.arrayContaining(['1.json', '1-under-way.json', '2.json']));
});

describe.each(names)('what was stored in format %s', (name) => {
  const fixture: Fixture = JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'));
  const app = new Deployment();

  beforeAll(() => restore(app, fixture));
  afterAll(() => app.stop());

  it('was migrated by files that have not been changed since', () => {
    expect(migrationDigests()).toMatchObject(fixture.migrations);
  });

  it('gives every answer that it gave then', async () => {
    for (const then of fixture.answers)
      expect(await answerTo(app.url, then.token, then.path)).toMatchObject(then as any);
  });

  it('has audit rows that a replay would not change', async () => {
    const differences: any[] = [];
    const operator = { kind: 'operator', requestId: crypto.randomUUID() } as const;
    await app.main.commands.execute(
      new RebuildProjections(operator, (one) => differences.push(...one.differences), {
        only: 'audit-log',
        check: true,
      }),
    );
    expect(differences).toEqual([]);
    expect(
      await app.database.query(`select from grantkeeper.audit_rows where provider = 'google'`),
    ).not.toEqual([]);
  });

  it('gives the same answers once it is packed', async () => {
    await app.main.commands.execute(
      new PackLogs({ kind: 'operator', requestId: crypto.randomUUID() }, () => {}, '2999-01-01'),
    );
    expect(await app.database.query('select from grantkeeper.log_segments')).not.toEqual([]);
    for (const then of fixture.answers.filter(({ path }) => /history/.test(path)))
      expect(await answerTo(app.url, then.token, then.path)).toMatchObject(then as any);
    const { tenantId, position } = JSON.parse(fixture.audit.export.trim().split('\n').at(-1)!);
    const exported = await ok(app.operator.get(`/tenants/${tenantId}/audit/export`));
    expect(exported.split('\n').slice(0, position).join('\n')).toBe(fixture.audit.export.trim());
  });

  it('knows from the log who made each key and feed', async () => {
    const makers = await app.database.query(`
      select created_by->>'kind' as kind from grantkeeper.api_keys
      union select created_by->>'kind' from grantkeeper.feeds order by kind`);
    const kinds = makers.map(({ kind }) => kind);
    expect(kinds).toEqual(expect.arrayContaining(['agent', 'operator']));
    expect(kinds).not.toContain('system');
  });

  it('opens every kind of secret, and loses none to the sweep', async () => {
    await app.main.commands.execute(new Sweep());
    expect(app.logs.filter(({ level }) => level !== 'info')).toEqual([]);
    for (const { token, method, path } of fixture.secrets) {
      // Today's sandbox never issued these grants.
      app.google.injectFault({ method: '*', status: 503, times: Infinity });
      app.takeCalls();
      await app.operator.as(token).send(method, path);
      expect([path, app.takeCalls()[0]]).toEqual([
        path,
        expect.stringMatching(/^(oauth\.token|github\.)/),
      ]);
    }
  });

  it('has logs that are intact, and from which the projections are rebuilt', async () => {
    const faults: unknown[] = [];
    const operator = { kind: 'operator', requestId: crypto.randomUUID() } as const;
    await app.main.commands.execute(
      new RebuildProjections(operator, ({ fault }) => faults.push(fault)),
    );
    const logs = new Set(
      fixture.tables['grantkeeper.log_entries'].map((row: any) => row.tenant_id),
    );
    expect(faults).toEqual([...logs].map(() => null));
  });

  if (isOfFirstRelease(fixture))
    it('keeps the keys and the feed that a key had made, when that key is replaced', async () => {
      const made = `select id::text from grantkeeper.api_keys where created_by->>'kind' = 'agent'
                  union all select connection_id::text from grantkeeper.feeds order by 1`;
      const before = await app.database.query(made);
      const makers = await app.database.query(
        `select tenant_id, id from grantkeeper.api_keys where created_by->>'kind' = 'operator'`,
      );
      for (const { tenant_id: tenantId, id } of makers) {
        const { apiKey } = await ok(
          app.operator.post(`/tenants/${tenantId}/api-keys`, {
            name: 'Next',
            scopes: ['access:manage'],
          }),
        );
        await ok(app.operator.as(apiKey).delete(`/api-keys/${id}`));
      }
      expect([before.length > 0, await app.database.query(made)]).toEqual([true, before]);
    });

  it('was exported in a form that still verifies', async () => {
    const cwd = scratchFolder();
    for (const [file, content] of Object.entries(fixture.audit)) {
      writeFileSync(
        join(cwd, file),
        typeof content === 'string' ? content : JSON.stringify(content),
      );
    }
    const { code, stdout } = await run(
      ['audit', 'verify', 'export', '--checkpoint', 'checkpoint', '--keys', 'keys'],
      { cwd },
    );
    expect([code, stdout]).toEqual([0, expect.stringContaining('validly signed')]);
  });
});
