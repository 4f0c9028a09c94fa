import pg from 'pg';
import { PoolTurns } from './pool-turns.js';
import { PreparedStatements } from './prepared.js';
import { paceLargeResults } from './sockets.js';

/**
 * Single statements on the path of a request. Their own few connections keep them from queueing
 * behind transactions, so a wait here means that the database is down or swamped, and is cut short.
 */
export class Lookups {
  private readonly pool: pg.Pool;
  private readonly statements: PreparedStatements;
  private readonly turns: PoolTurns;

  constructor(url: string, max: number, patienceMs: number) {
    this.turns = new PoolTurns(max, max, patienceMs);
    this.pool = new pg.Pool({
      connectionString: url,
      application_name: 'grantkeeper-lookups',
      max,
      connectionTimeoutMillis: patienceMs,
      query_timeout: patienceMs,
    });
    // The pool has dropped an idle connection, and the next statement opens another.
    this.pool.on('error', () => undefined);
    paceLargeResults(this.pool);
    this.statements = new PreparedStatements(this.pool);
  }

  all<Row>(text: string, values: unknown[] = []): Promise<Row[]> {
    return this.statements.all(text, values);
  }

  /** Waits for one statement of each other tenant at most, however many that one has waiting. */
  inTurnOf<Row>(tenantId: string, text: string, values: unknown[]): Promise<Row[]> {
    return this.turns.take(tenantId, (begin) => {
      begin();
      return this.all<Row>(text, values);
    });
  }

  close(): Promise<void> {
    return this.pool.end();
  }
}
