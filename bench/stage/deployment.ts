import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import type pg from 'pg';
import type { DatabaseUrls } from '../../src/infrastructure/postgres/embedded/keeper-protocol.js';
import { until } from '../measure/until.ts';
import { THIS_BUILD, type Build } from './builds.ts';
import type { Google } from './google.ts';
import { poolOf } from './postgres.ts';
import type { Env, Running } from './processes.ts';
import { Remote } from './remote.ts';
import type { Stage } from './stage.ts';

/** A database, a sandbox, and the configuration that points the product at both. */
export class Deployment implements AsyncDisposable {
  readonly database: DatabaseUrls;
  readonly google: Remote<Google>;
  readonly env: Env;
  readonly build: Build;
  private readonly stage: Stage;
  private readonly superuser: pg.Pool;

  private constructor(
    stage: Stage,
    database: DatabaseUrls,
    google: Remote<Google>,
    env: Env,
    build: Build,
  ) {
    this.stage = stage;
    this.build = build;
    this.database = database;
    this.google = google;
    this.env = env;
    this.superuser = poolOf(database.superuserUrl);
  }

  static async create(stage: Stage, env: Env = {}, build = THIS_BUILD): Promise<Deployment> {
    const [database, google] = await Promise.all([
      stage.postgres.createDatabase(build),
      Remote.start<Google>(stage.processes, new URL('google.ts', import.meta.url)),
    ]);
    const all = {
      ...(await google.call('env')),
      ...(await placeOf(database)),
      GRANTKEEPER_OPERATOR_KEY: randomBytes(24).toString('hex'),
      GRANTKEEPER_MASTER_KEYS: `first:${randomBytes(32).toString('base64')}`,
      ...env,
    };
    return new Deployment(stage, database, google, all, build);
  }

  get url(): string {
    return `http://127.0.0.1:${this.env.PORT ?? ''}`;
  }

  /** With the same keys and the same sandbox. */
  async copy(): Promise<Deployment> {
    const database = await this.stage.postgres.copyDatabase(this.database);
    const env = { ...this.env, ...(await placeOf(database)) };
    return new Deployment(this.stage, database, this.google, env, this.build);
  }

  /** `audit pack`, which must succeed. */
  async pack(before: Date): Promise<void> {
    const args = ['pack', '--before', before.toISOString()];
    const command = this.stage.processes.grantkeeper(['audit', ...args], this.env);
    await command.exited;
    if (command.child.exitCode !== 0) throw new Error(`Packing failed:\n${command.output()}`);
    // A log that is packed daily reuses this space, and so never has it.
    await this.query('vacuum full grantkeeper.log_entries, grantkeeper.audit_rows');
  }

  async serve(env: Env = {}): Promise<Running> {
    const service = this.stage.processes.grantkeeper(['serve'], { ...this.env, ...env });
    await service.reaches('the service is ready', () =>
      fetch(`${this.url}/health/ready`).then(
        async (response) => (await response.text()) !== '' && response.status === 200,
        () => false,
      ),
    );
    return service;
  }

  async worker(env: Env = {}): Promise<Running> {
    const worker = this.stage.processes.grantkeeper(
      ['worker'],
      { ...this.env, ...env },
      this.build,
    );
    await worker.reaches('the worker is ready', () => worker.output().includes('"msg":"ready"'));
    return worker;
  }

  /** As the superuser, past row security. */
  async query<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.superuser.query<Row>(text, values)).rows;
  }

  /** The first column of the first row. */
  async number(text: string, values?: unknown[]): Promise<number> {
    const [row = {}] = await this.query(text, values);
    return Number(Object.values(row)[0]);
  }

  /** Asks the table, since polling the API would slow the process that is being measured. */
  syncsEnded(pauseMs: number): Promise<void> {
    return until('no sync is queued or running', pauseMs, async () => {
      const open = await this.query<{ failures: number }>(`
        select failures from grantkeeper.calendar_syncs
        where requested or run_id is not null or failures > 0 order by failures desc limit 1`);
      if (open[0]?.failures) throw new Error('A sync has failed.');
      return open.length === 0;
    });
  }

  /** Each new process would otherwise visit every tenant in the middle of a measurement. */
  async pauseSweeps(isPaused: boolean): Promise<void> {
    await this.query(
      `update grantkeeper_jobs.queue set paused_on = case when $1 then now() end
       where name in ('sweep', 'queue-daily-checkpoints')`,
      [isPaused],
    );
  }

  /** Does now what PostgreSQL would otherwise do in the middle of a measurement. */
  async settle(): Promise<void> {
    await this.query('vacuum analyze');
    await this.query('checkpoint');
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.google[Symbol.asyncDispose]();
    await this.superuser.end();
    await this.stage.postgres.dropDatabase(this.database);
  }
}

async function placeOf({ runtimeUrl }: DatabaseUrls): Promise<Env> {
  const port = await freePort();
  return {
    PORT: String(port),
    DATABASE_URL: runtimeUrl,
    GOOGLE_OAUTH_REDIRECT_URI: `http://127.0.0.1:${port}/api/auth/google/callback`,
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
