import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as fc from 'fast-check';
import { migrate } from '../../src/composition/service.js';
import { openEmbeddedPostgres } from '../../src/infrastructure/postgres/embedded/embedded-postgres.js';
import { startSandbox } from '../../src/sandbox/index.js';
import { AccountOwner } from '../support/account-owner.js';
import { Api, ok } from '../support/api.js';
import { run, scratchFolder, serve } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { EVERY_CAPABILITY } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { newAddress, TestTenant } from '../support/tenant.js';
import { call, FILES } from './calls.js';

const KILLS = Number(process.env.GATEWAY_KILLS ?? 3);
const SEED = Number(process.env.SEED ?? 16);

const CALLERS = 12;
/** Of every ten kills, one is the database's. */
const victimOf = (round: number) => (round % 10 === 2 ? 'postgres' : round % 2);

it(
  `has every call on the record that the provider saw, after ${KILLS} kills under load`,
  async () => {
    await using resources = new AsyncDisposableStack();
    const cwd = scratchFolder();
    const postgres = resources.adopt(await openEmbeddedPostgres({ dataDir: cwd }), (open) =>
      open.close(),
    );
    const sandbox = resources.adopt(await startSandbox(), (open) => open.close());
    const google = sandbox.control;
    await migrate(postgres);

    const ports = [await freePort(), await freePort()];
    const instances = ports.map((port) => ({ url: `http://127.0.0.1:${port}` }));
    const env = {
      ...sandbox.env,
      ...EVERY_CAPABILITY,
      DATABASE_URL: postgres.runtimeUrl,
      GOOGLE_OAUTH_REDIRECT_URI: `${instances[0].url}/api/auth/google/callback`,
      GRANTKEEPER_OPERATOR_KEY: randomBytes(24).toString('hex'),
      GRANTKEEPER_MASTER_KEYS: `k1:${randomBytes(32).toString('base64')}`,
      GRANTKEEPER_REQUESTS_PER_MINUTE: '0',
    };
    const start = (index: number) => serve({ cwd, env: { ...env, PORT: String(ports[index]) } });
    const services = await Promise.all([start(0), start(1)]);
    resources.defer(() => Promise.all(services.map((service) => service.stop())) as Promise<any>);

    const tenant = await TestTenant.create(
      new Api(instances[0].url, env.GRANTKEEPER_OPERATOR_KEY),
      google,
    );
    const { email } = google.addAccount({ email: newAddress('owner') });
    const owner = await AccountOwner.connect(tenant, tenant.admin, email, 'drive.read');
    const pass = await owner.pass(['drive.files.get'], { expiresInSeconds: 86_400 });

    // Each call asks for a file of its own, so it can be found again at the provider and in the log.
    let sent = 0;
    const ask = (index: number) => call(instances[index], pass, `${FILES}/call${(sent += 1)}`);
    const seen: string[] = [];
    const collect = () => {
      const requests = google.requests().filter(({ method }) => method === 'drive.files.get');
      seen.push(...requests.map(({ path }) => path.split('/').at(-1)!));
      google.clearRequests();
    };

    let cutShort = 0;
    const moments = await fc.sample(fc.noBias(fc.nat(100)), { seed: SEED, numRuns: KILLS });
    for (const [round, moment] of moments.entries()) {
      // Neither process is restarted for the database: each has to find it again by itself.
      for (const index of [0, 1])
        await eventually(async () => expect((await ask(index)).status).toBe(404), 60);
      let isLoaded = true;
      const load = Array.from({ length: CALLERS }, async (_, caller) => {
        while (isLoaded) {
          const answer = await ask(caller % 2).catch(() => null);
          if (answer?.status !== 404) return void (cutShort += 1);
        }
      });
      await setTimeout(40 + moment);

      const victim = victimOf(round);
      if (victim === 'postgres') {
        const pid = () => parseInt(readFileSync(join(cwd, 'postgres/postmaster.pid'), 'utf8'));
        const killed = pid();
        process.kill(killed, 'SIGKILL');
        await eventually(() => expect(pid()).not.toBe(killed));
      } else {
        await services[victim].stop('SIGKILL');
      }
      isLoaded = false;
      await Promise.all(load);
      if (victim !== 'postgres') services[victim] = await start(victim);
      collect();
    }

    const rows: any[] = [];
    for (let cursor = ''; ;) {
      const page = await eventually(() =>
        ok(owner.api.get(`/me/audit?action=drive.files.get&limit=1000${cursor}`)),
      );
      rows.push(...page.items);
      if (!page.nextCursor) break;
      cursor = `&cursor=${page.nextCursor}`;
    }
    collect();
    const [recorded, arrived] = [
      new Set(rows.map(({ resource }) => resource.fileId)),
      new Set(seen),
    ];
    expect(seen.filter((id) => !recorded.has(id))).toEqual([]);
    expect([arrived.size, recorded.size]).toEqual([seen.length, rows.length]);
    const unsent = rows.filter(({ resource }) => !arrived.has(resource.fileId));
    expect(unsent.filter(({ status }) => status !== null)).toEqual([]);
    expect(cutShort).toBeGreaterThanOrEqual(KILLS);
    expect((await ok(owner.api.get(`${owner.path}/passes`))).items).toMatchObject([
      { calls: rows.length },
    ]);
    expect(await run(['projections', 'rebuild', '--check'], { cwd, env })).toMatchObject({
      code: 0,
    });

    if (process.env.GATEWAY_KILLS) {
      const unknown = rows.filter(({ outcome }) => outcome === 'unknown').length;
      console.log(
        `${KILLS} kills, seed ${SEED}: ${cutShort} requests were cut short. The provider saw ${seen.length} calls. ` +
          `The log has ${rows.length}, of which ${unknown} have no outcome and ${unsent.length} never arrived.`,
      );
    }
  },
  120_000 + KILLS * 30_000,
);
