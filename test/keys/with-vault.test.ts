import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { parseConfig } from '../../src/infrastructure/config/config.js';
import { jsonLogger } from '../../src/infrastructure/json-logger.js';
import { MasterKeySealer } from '../../src/infrastructure/vault/master-key-sealer.js';
import { supervise } from '../../src/interfaces/cli/supervise.js';
import { Listener } from '../../src/interfaces/http/listener.js';
import { migrate, startService } from '../../src/composition/service.js';
import { operatorsBrowser, textOf } from '../console/console.js';
import { Api, refusal } from '../support/api.js';
import { run, Running, scratchFolder } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { createDatabase } from '../support/database.js';
import { Deployment, type Env } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import type { TestTenant } from '../support/tenant.js';
import { TestClock } from '../support/test-clock.js';
import { describeWithVault, DevVault } from './key-servers.js';

const MINUTE = 60_000;

describeWithVault('a deployment with its master key in Vault', () => {
  const vault = new DevVault();
  const app = new Deployment();
  let tenant: TestTenant;
  let inVault: Env;

  const environment = (changes: Env) => ({
    GOOGLE_OAUTH_REDIRECT_URI: `${app.url}/api/auth/google/callback`,
    ...app.env,
    ...changes,
  });
  const command = (args: string[], changes: Env) =>
    run(args, { cwd: scratchFolder(), env: environment(changes) });
  const keysInUse = async () =>
    (
      await app.database.query('select distinct master_key_id as id from grantkeeper.secret_refs')
    ).map(({ id }) => id);
  const read = (url: string) =>
    refusal(new Api(url, tenant.host.token).get(`${tenant.path}/events`));

  beforeAll(async () => {
    await vault.open();
    inVault = { ...vault.env, GRANTKEEPER_KMS: vault.uris[0], GRANTKEEPER_MASTER_KEYS: undefined };
    await app.start();
    tenant = await app.syncedTenant([app.event('Planning')]);
  });
  afterAll(() => Promise.all([app.stop(), vault.stop()]));

  it('moves there while it runs, once every process can open the new key', async () => {
    const both = { ...vault.env, GRANTKEEPER_KMS: vault.uris[0] };
    expect(await command(['keys', 'rotate'], both)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Restart every process'),
    });

    await app.restart(both);
    expect(textOf(await (await operatorsBrowser(app)).visit('/operator/logs-and-keys'))).toMatch(
      /Rotation unfinished kms-\w+Seals new secrets · wrapped by hashivault:\/\/first .* firstStill needed/,
    );
    expect((await command(['keys', 'rotate'], both)).stdout).toContain('can be removed');
    expect(await keysInUse()).toEqual([expect.stringMatching(/^kms-/)]);
    await app.restart(inVault);
    expect(await tenant.titles()).toEqual(['Planning']);
  });

  it('connects, syncs and reads without a call to Vault', async () => {
    const calls = vault.calls();
    expect(calls).toBeGreaterThan(0);
    const other = await app.syncedTenant([app.event('Review')]);
    await other.sync();
    expect([await other.titles(), await other.titles(), vault.calls()]).toEqual([
      ['Review'],
      ['Review'],
      calls,
    ]);
  });

  it('leaves nothing that a copy of the database and the other variables would open', async () => {
    await expect(app.addInstance()).rejects.toThrow('sealed under hashivault://first');
    const secrets = await app.database.query(`
      select tenant_id, owner_id, sealed from grantkeeper.secret_refs r join grantkeeper_vault.secrets s using (tenant_id)
      where s.id = r.secret_id`);
    const [{ id, wrapped }] = await app.database.query('table grantkeeper.wrapped_keys');
    const atHand = [
      ...Object.values(environment({})).map((value) =>
        Buffer.from(value!.replace(/^.*:/, ''), 'base64'),
      ),
      Buffer.from(wrapped.toString().replace(/^.*:/, ''), 'base64'),
    ].flatMap((bytes) =>
      Array.from({ length: Math.max(0, bytes.length - 31) }, (_, at) =>
        bytes.subarray(at, at + 32),
      ),
    );
    const opened = (key: Buffer) =>
      secrets.filter(({ tenant_id, owner_id, sealed }) => {
        try {
          return Boolean(
            new MasterKeySealer([{ id, key }]).open(sealed, {
              tenantId: tenant_id,
              ownerId: owner_id,
            }),
          );
        } catch {
          return false;
        }
      });
    expect(atHand.flatMap(opened)).toEqual([]);
    const associated_data = Buffer.from(`grantkeeper master key ${id}`).toString('base64');
    const { data } = await vault.api('transit/decrypt/first', {
      ciphertext: wrapped.toString(),
      associated_data,
    });
    expect(opened(Buffer.from(data.plaintext, 'base64'))).toEqual(secrets);
  });

  (process.env.TEST_BACKUP_TOOLS ? it : it.skip)(
    'opens a restored backup with the same key',
    async () => {
      const copy = await createDatabase({ migrated: false });
      try {
        await promisify(execFile)(
          '/bin/sh',
          [
            '-c',
            `pg_dump -Fc --enable-row-security --schema='grantkeeper*' "$FROM" | pg_restore --exit-on-error --no-owner --no-privileges --dbname="$TO"`,
          ],
          {
            env: {
              PATH: process.env.TEST_BACKUP_TOOLS,
              FROM: app.database.migrationUrl,
              TO: copy.migrationUrl,
            },
          },
        );
        await migrate(copy);
        const restored = await app.addInstance(
          { ...inVault, DATABASE_URL: copy.runtimeUrl },
          { works: false },
        );
        const { body } = await new Api(restored.url, tenant.host.token)
          .get(`${tenant.path}/events`)
          .finally(() => restored.close());
        expect(body.items).toMatchObject([{ title: 'Planning' }]);
      } finally {
        await copy.drop();
      }
    },
  );

  it('has its own words for a wrong key, a missing right and an outage', async () => {
    expect((await command(['doctor'], inVault)).stdout).toMatch(
      /^ok +Key service .*\nok +Master key/m,
    );
    const wrong = { GRANTKEEPER_KMS: vault.unknownUri };
    for (const [changes, words] of [
      [wrong, 'does not exist'],
      [vault.unauthorised, 'does not let this process use'],
      [vault.away, 'does not answer'],
    ] as const) {
      const { code, stdout } = await command(['doctor'], { ...inVault, ...changes });
      expect([code, stdout]).toEqual([1, expect.stringMatching(`FAILED +Key service .*${words}`)]);
      await expect(app.addInstance({ ...inVault, ...changes })).rejects.toThrow(words);
    }
    expect(await command(['serve'], { ...inVault, ...wrong, PORT: '0' })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('does not exist'),
    });
  });

  it('answers 503 when it starts while Vault is down, and recovers by itself', async () => {
    await vault.stop();
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const service = new Running(['serve'], {
      cwd: scratchFolder(),
      env: environment({ ...inVault, PORT: `${port}` }),
    });
    await service.printed(/does not answer/);
    expect(await read(url)).toBe('503 unavailable');
    expect([
      (await fetch(`${url}/health/live`)).status,
      (await fetch(`${url}/health/ready`)).status,
    ]).toEqual([200, 503]);

    await vault.start();
    await service.printed(/"msg":"ready"/);
    expect(await read(url)).toBe('200 undefined');
    expect([await service.stop(), await tenant.history()]).toEqual([
      0,
      ['Connected', 'CalendarSelected'],
    ]);
  });

  it('stops serving what it remembers five minutes after its right is taken away', async () => {
    const listener = await Listener.open('127.0.0.1', 0);
    const url = `http://127.0.0.1:${listener.port}`;
    const [clock, logger, stop] = [
      new TestClock(),
      jsonLogger('silent'),
      Promise.withResolvers<void>(),
    ];
    const config = parseConfig(environment(inVault), ['keys']);
    const start = (lent: any) => startService(config, { listener: lent, clock, logger });
    const running = supervise({ start, listener, logger, stopping: stop.promise });
    expect(await read(url)).toBe('200 undefined');

    await vault.allow('"deny"');
    const calls = vault.calls();
    clock.skip(4 * MINUTE);
    await eventually(() => expect(vault.calls()).toBeGreaterThan(calls));
    expect(await read(url)).toBe('200 undefined');
    clock.skip(MINUTE);
    await eventually(async () => expect(await read(url)).toBe('503 unavailable'));

    await vault.allow('"update"');
    await eventually(async () => expect(await read(url)).toBe('200 undefined'));
    stop.resolve();
    await running;
  });

  it('lets go of a master key that the database has lost', async () => {
    const clock = new TestClock();
    const config = parseConfig(environment(inVault), ['keys']);
    const service = await startService(config, { clock, logger: jsonLogger('silent') });
    const lapses: string[] = [];
    void service.keyLapsed!.then((reason) => lapses.push(reason));
    await app.database.query(`update grantkeeper.wrapped_keys set id = '-' || id`);
    try {
      await eventually(() => {
        clock.skip(5 * MINUTE);
        expect(lapses).toEqual([expect.stringContaining('no longer holds')]);
      });
    } finally {
      await app.database.query('update grantkeeper.wrapped_keys set id = substr(id, 2)');
      await service.close();
    }
  });

  it('follows a rotation of Vault’s own key, and moves back to the environment', async () => {
    await vault.api('transit/keys/first/rotate', {});
    expect((await command(['keys', 'rotate'], inVault)).code).toBe(0);
    await vault.api('transit/keys/first/config', { min_decryption_version: 2 });

    const back = { ...vault.env, GRANTKEEPER_KMS_OTHERS: vault.uris[0] };
    await app.restart(back);
    expect((await command(['keys', 'rotate'], back)).stdout).toContain('can be removed');
    await app.restart();
    expect([await keysInUse(), await tenant.titles()]).toEqual([['first'], ['Planning']]);
  });
});
