import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as fc from 'fast-check';
import { migrate } from '../../src/composition/service.js';
import { openEmbeddedPostgres } from '../../src/infrastructure/postgres/embedded/embedded-postgres.js';
import { DEFAULT_CLIENT, startSandbox } from '../../src/sandbox/index.js';
import { Api, ok } from '../support/api.js';
import { scratchFolder, serve, type Running } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { tablesMentioning, withClient, type Query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { newAddress, TestTenant } from '../support/tenant.js';

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 4);
const SEED = Number(process.env.SEED ?? 4);

const ACTIONS = ['connect', 'sync', 'disconnect'] as const;
const VICTIMS = ['first', 'both', 'postgres', 'second'] as const;
const DAY = 86_400_000;

it(
  `survives kill -9 at random points of connect, sync and disconnect, in ${ROUNDS} rounds`,
  async () => {
    await using resources = new AsyncDisposableStack();
    const cwd = scratchFolder();
    const postgres = resources.adopt(await openEmbeddedPostgres({ dataDir: cwd }), (open) =>
      open.close(),
    );
    const sandbox = resources.adopt(await startSandbox(), (open) => open.close());
    const google = sandbox.control;
    const query: Query = (text, values) =>
      withClient(postgres.superuserUrl, (run) => run(text, values));
    await migrate(postgres);
    google.configure({ pageSize: 4 });

    const ports = [await freePort(), await freePort()];
    const url = `http://127.0.0.1:${ports[0]}`;
    const env = {
      DATABASE_URL: postgres.runtimeUrl,
      GOOGLE_BASE_URL: sandbox.url,
      GOOGLE_OAUTH_CLIENT_ID: DEFAULT_CLIENT.id,
      GOOGLE_OAUTH_CLIENT_SECRET: DEFAULT_CLIENT.secret,
      GOOGLE_OAUTH_REDIRECT_URI: `${url}/api/auth/google/callback`,
      GRANTKEEPER_OPERATOR_KEY: randomBytes(24).toString('hex'),
      GRANTKEEPER_MASTER_KEYS: `k1:${randomBytes(32).toString('base64')}`,
      GRANTKEEPER_PUSH: 'on',
    };
    const everyService: Running[] = [];
    const start = async (index: number) => {
      const service = await serve({ cwd, env: { ...env, PORT: String(ports[index]) } });
      everyService.push(service);
      return service;
    };
    const services: Running[] = await Promise.all([start(0), start(1)]);
    resources.defer(() => Promise.all(services.map((service) => service.stop())) as Promise<any>);
    const operator = new Api(url, env.GRANTKEEPER_OPERATOR_KEY);

    async function crash(victim: (typeof VICTIMS)[number]): Promise<void> {
      if (victim === 'postgres') {
        const pid = () => parseInt(readFileSync(join(cwd, 'postgres/postmaster.pid'), 'utf8'));
        const killed = pid();
        process.kill(killed, 'SIGKILL');
        await eventually(() => expect(pid()).not.toBe(killed));
      } else {
        const indexes = { first: [0], second: [1], both: [0, 1] }[victim];
        await Promise.all(indexes.map((index) => services[index].stop('SIGKILL')));
        await Promise.all(indexes.map(async (index) => (services[index] = await start(index))));
      }
      // Neither process is restarted for the database: each has to find it again by itself.
      for (const port of ports)
        await eventually(() => ok(operator.at(`http://127.0.0.1:${port}`).get('/tenants?limit=1')));
    }

    function addEvents(account: string, round: number): void {
      for (let day = 1; day <= 8; day += 1) {
        const [start, end] = [0, 3_600_000].map((ms) => ({
          dateTime: new Date(Date.now() + day * DAY + ms).toISOString(),
        }));
        google.putEvent(account, { summary: `Round ${round}, day ${day}`, start, end });
      }
    }

    const rounds = [];
    let interrupted = 0;
    const seen: string[] = [];
    const collectRequests = () => {
      seen.push(...google.requests().map(({ method }) => method));
      google.clearRequests();
    };
    const shares = await fc.sample(fc.noBias(fc.nat(1000)), { seed: SEED, numRuns: ROUNDS });
    for (const [round, share] of shares.entries()) {
      const action = ACTIONS[round % ACTIONS.length];
      const { email: account } = google.addAccount({ email: newAddress('owner') });
      const tenant = await TestTenant.create(operator, google);
      addEvents(account, round);
      const callback = await tenant.admin.browser.callbackFor({ account });
      if (action !== 'connect') await (await tenant.connect(account)).select();

      // Google's latency stretches each action over the span from which the moment is drawn.
      google.configure({ latencyMs: 25 });
      let begun: Promise<{ status: number }>;
      if (action === 'connect') begun = tenant.admin.browser.visit(callback);
      else if (action === 'disconnect') begun = tenant.host.delete(tenant.path);
      else {
        google.configure({ pings: 'lost' });
        addEvents(account, round);
        google.configure({ pings: 'normal' });
        if (round % 2) google.expireSyncTokens();
        begun = tenant.host.post(`${tenant.path}/sync`);
      }
      const acknowledged = begun.then(
        ({ status }) => status < 400,
        () => false,
      );
      await setTimeout(share * (action === 'disconnect' ? 0.15 : 0.3));
      await crash(VICTIMS[round % VICTIMS.length]);
      google.configure({ latencyMs: 0 });

      rounds.push({ action, tenant, account, acknowledged: await acknowledged });
      collectRequests();
    }

    // A caller who got no answer asks again. What was acknowledged has to finish by itself.
    for (const { action, tenant, account, acknowledged } of rounds) {
      if (!acknowledged) interrupted += 1;
      const [connection] = (await ok(tenant.host.get('/connections'))).items;
      if (action === 'connect') {
        if (acknowledged) expect(connection).toBeDefined();
        if (connection) tenant.connectionId = connection.id;
        else await tenant.connect(account);
        await tenant.select(account);
      } else if (!acknowledged) {
        await ok(
          action === 'sync'
            ? tenant.host.post(`${tenant.path}/sync`)
            : tenant.host.delete(tenant.path),
        );
      }
    }
    await eventually(async () => {
      expect(
        await query('select ref from grantkeeper.grants where retired_at is not null'),
      ).toEqual([]);
      expect(
        await query(
          'select id from grantkeeper.calendar_syncs where requested or run_id is not null or failures > 0',
        ),
      ).toEqual([]);
    }, 120);

    for (const { action, tenant, account } of rounds) {
      if (action === 'disconnect') {
        expect(google.tokens(account).filter(({ live }) => live)).toEqual([]);
        const tables = await withClient(postgres.superuserUrl, (run) =>
          tablesMentioning(run, tenant.connectionId),
        );
        expect(tables).toEqual(['grantkeeper.audit_rows', 'grantkeeper.log_entries']);
      } else {
        const truth = google.truth(account, {
          from: new Date(),
          to: new Date(Date.now() + 30 * DAY),
        });
        expect((await tenant.events()).map(({ id }) => id).sort()).toEqual(
          truth.map(({ id }) => id).sort(),
        );
      }
    }

    const orphans = await query(`
      select id from grantkeeper_vault.secrets
      except select secret_id from grantkeeper.secret_refs where owner_id = tenant_id or owner_id in (
        select id from grantkeeper.members union select id from grantkeeper.connection_status
        union select id from grantkeeper.signing_keys
        union select ref from grantkeeper.grants where connection_id in (select id from grantkeeper.connection_status))`);
    expect(orphans).toEqual([]);
    // Nor did the sweep have any to remove.
    expect(everyService.filter(({ stdout }) => stdout.includes('orphaned'))).toEqual([]);
    const leftovers =
      'select from grantkeeper.cached_events group by connection_id having count(distinct generation) > 1';
    expect(await query(leftovers)).toEqual([]);

    // A call that a crash cut short stays `unknown`, whether or not it reached Google.
    collectRequests();
    const logged = await query(`
      select action, count(*)::int as started, count(*) filter (where outcome = 'unknown')::int as cut
      from grantkeeper.audit_rows where kind = 'provider-call' group by 1`);
    for (const method of new Set(seen.filter((name) => name !== 'oauth.authorize'))) {
      const { started, cut } = logged.find(({ action }) => action === method);
      const arrived = seen.filter((name) => name === method).length;
      expect([method, started - cut <= arrived && arrived <= started]).toEqual([method, true]);
    }

    if (process.env.CRASH_ROUNDS) {
      const cut = logged.reduce((sum, row) => sum + row.cut, 0);
      console.log(
        `${ROUNDS} rounds, seed ${SEED}: ${interrupted} requests and ${cut} provider calls were cut short.`,
      );
    }
  },
  180_000 + ROUNDS * 30_000,
);
