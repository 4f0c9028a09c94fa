import pg from 'pg';
import { SECOND } from '../../domain/time.js';
import { rethrowOutage } from './outage.js';

const PATIENCE = 2 * SECOND;

/**
 * Single statements on the path of every request. Their own few connections keep them from queueing
 * behind transactions, so a wait here means that the database is down or swamped, and is cut short.
 */
export class Lookups {
  private readonly pool: pg.Pool;

  constructor(url: string) {
    this.pool = new pg.Pool({
      connectionString: url,
      application_name: 'grantkeeper-lookups',
      min: 1,
      max: 4,
      connectionTimeoutMillis: PATIENCE,
      query_timeout: PATIENCE,
    });
    // The pool has dropped an idle connection, and the next statement opens another.
    this.pool.on('error', () => undefined);
  }

  async all<Row>(text: string, values: unknown[] = []): Promise<Row[]> {
    return (await this.pool.query(text, values).catch(rethrowOutage)).rows as Row[];
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
