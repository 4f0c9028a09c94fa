import { hash } from 'node:crypto';
import { borrow } from './borrow.js';
import { sqlStateOf } from './lost-race.js';
import { rethrowOutage } from './outage.js';
import type pg from 'pg';

/** The session lacks the statement, or has it twice, or a migration has changed its columns. It has not run. */
const NOT_AS_PREPARED = /^(26000|42P05|0A000)$/;

/**
 * Runs a few fixed statements over a pool, prepared where that is safe: parsing and planning one
 * can cost as much as running it. Behind a pooler, the next may meet another session, so they are
 * sent whole.
 */
export class PreparedStatements {
  private readonly names = new Map<string, string>();
  private readonly isDirect = new WeakMap<pg.PoolClient, boolean>();

  constructor(private readonly pool: pg.Pool) {}

  async all<Row>(text: string, values: unknown[]): Promise<Row[]> {
    const running = borrow(this.pool, (client) => this.run(client, text, values));
    return (await running.catch(rethrowOutage)).rows as Row[];
  }

  private async run(
    client: pg.PoolClient,
    text: string,
    values: unknown[],
  ): Promise<pg.QueryResult> {
    if (this.isDirect.get(client) ?? (await this.examine(client))) {
      try {
        return await client.query({ name: this.nameOf(text), text, values });
      } catch (error) {
        if (!NOT_AS_PREPARED.test(sqlStateOf(error))) throw error;
        this.isDirect.set(client, false);
      }
    }
    return client.query(text, values);
  }

  /** A pooler makes up the process id that it greets a client with. */
  private async examine(client: pg.PoolClient): Promise<boolean> {
    const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
    const isDirect = rows[0]?.pid === (client as { processID?: number }).processID;
    this.isDirect.set(client, isDirect);
    return isDirect;
  }

  private nameOf(text: string): string {
    const name = this.names.get(text) ?? hash('sha256', text, 'base64url');
    this.names.set(text, name);
    return name;
  }
}
