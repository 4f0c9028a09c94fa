import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DatabaseUrls } from '../../src/infrastructure/postgres/embedded/keeper-protocol.js';
import type { Build } from './builds.ts';
import { openEmbeddedPostgres, type EmbeddedPostgres } from '../product/service.js';
import pg from 'pg';

/** One embedded server with its default settings, and a database in it for each deployment. */
export class Postgres {
  private readonly dataDir: string;
  private readonly server: EmbeddedPostgres;
  private readonly admin: pg.Pool;
  private databases = 0;

  private constructor(dataDir: string, server: EmbeddedPostgres) {
    this.dataDir = dataDir;
    this.server = server;
    this.admin = poolOf(server.superuserUrl);
  }

  static async start(): Promise<Postgres> {
    const dataDir = await mkdtemp(join(tmpdir(), 'grantkeeper-bench-data-'));
    return new Postgres(dataDir, await openEmbeddedPostgres({ dataDir }));
  }

  async version(): Promise<string> {
    const { rows } = await this.admin.query<{ server_version: string }>('show server_version');
    return rows[0]?.server_version ?? 'unknown';
  }

  async createDatabase(build: Build): Promise<DatabaseUrls> {
    const urls = await this.create('');
    await build.migrate(urls);
    return urls;
  }

  /** No process may be using it. */
  async copyDatabase({ superuserUrl }: DatabaseUrls): Promise<DatabaseUrls> {
    const name = new URL(superuserUrl).pathname.slice(1);
    await this.admin.query(
      'select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = $1',
      [name],
    );
    return this.create(`template ${name} strategy file_copy`);
  }

  /** So that autovacuum does not turn to it during a later row. */
  async dropDatabase({ superuserUrl }: DatabaseUrls): Promise<void> {
    await this.admin.query(`drop database ${new URL(superuserUrl).pathname.slice(1)} with (force)`);
  }

  async pids(): Promise<number[]> {
    const postmaster = await readFile(join(this.dataDir, 'postgres/postmaster.pid'), 'utf8');
    const { rows } = await this.admin.query<{ pid: number }>('select pid from pg_stat_activity');
    return [parseInt(postmaster), ...rows.map(({ pid }) => pid)];
  }

  async stop(): Promise<void> {
    await this.server.close();
    await rm(this.dataDir, { recursive: true, force: true });
  }

  private async create(options: string): Promise<DatabaseUrls> {
    const name = `bench_${++this.databases}`;
    await this.admin.query(`create database ${name} owner grantkeeper_migrator ${options}`);
    const inIt = (url: string): string => Object.assign(new URL(url), { pathname: name }).href;
    return {
      runtimeUrl: inIt(this.server.runtimeUrl),
      migrationUrl: inIt(this.server.migrationUrl),
      superuserUrl: inIt(this.server.superuserUrl),
    };
  }
}

export function poolOf(connectionString: string): pg.Pool {
  // Idle connections are cut when a database is dropped, or the server stops.
  return new pg.Pool({ connectionString, max: 3 }).on('error', () => undefined);
}
