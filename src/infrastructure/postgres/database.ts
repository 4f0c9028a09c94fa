import { AsyncLocalStorage } from 'node:async_hooks';
import { type EntityManager, IsolationLevel, type MikroORM } from '@mikro-orm/postgresql';
import { SECOND } from '../../domain/time.js';
import { borrow } from './borrow.js';
import { FEWEST_CONNECTIONS, tenantsShareOf } from './connection-shares.js';
import { LogHeads } from './log/log-heads.js';
import { Lookups } from './lookups.js';
import { connectOrm, SCHEMA } from './orm.js';
import { rethrowOutage } from './outage.js';
import { PoolTurns } from './pool-turns.js';
import { PreparedStatements } from './prepared.js';
import { dropSilentConnections, paceLargeResults } from './sockets.js';
import { Sql } from './sql.js';
import type pg from 'pg';

/** One open transaction, in which row security shows one tenant's rows. */
export interface TenantScope {
  readonly tenantId: string;
  readonly em: EntityManager;
  readonly sql: Sql;
}

const MODES = {
  read: { readOnly: true, isolationLevel: IsolationLevel.REPEATABLE_READ },
  // Named, because the locks below rely on each statement seeing what was committed before it.
  write: { isolationLevel: IsolationLevel.READ_COMMITTED },
};

const LONGEST_WAIT_TO_BEGIN = 5 * SECOND;

/** The runtime role's connections. Every failure to reach the database leaves as Unavailable. */
export class Database {
  /** Outside any transaction and any tenant. Row security hides every tenant's rows from it. */
  readonly sql: Sql;
  readonly heads = new LogHeads();
  private readonly statements: PreparedStatements;
  private readonly open = new AsyncLocalStorage<boolean>();

  private constructor(
    private readonly orm: MikroORM,
    private readonly pool: pg.Pool,
    private readonly turns: PoolTurns,
    readonly lookups: Lookups,
    /** Apart from `lookups`, so that one tenant's large reads cannot fail everyone's credentials. */
    readonly pages: Lookups,
  ) {
    this.sql = new Sql(orm.em.fork().getKysely());
    this.statements = new PreparedStatements(pool);
  }

  static async connect(url: string, shares = FEWEST_CONNECTIONS): Promise<Database> {
    const created = Promise.withResolvers<pg.Pool>();
    const orm = await connectOrm(
      url,
      'DATABASE_URL',
      { pool: { min: 1, max: shares.transactions } },
      (pool) => {
        dropSilentConnections(pool);
        paceLargeResults(pool);
        created.resolve(pool);
      },
    );
    return new Database(
      orm,
      await created.promise,
      new PoolTurns(shares.transactions, tenantsShareOf(shares), LONGEST_WAIT_TO_BEGIN),
      new Lookups(url, shares.lookups, 2 * SECOND),
      new Lookups(url, shares.pages, 10 * SECOND),
    );
  }

  transaction<T>(
    tenantId: string,
    mode: keyof typeof MODES,
    work: (scope: TenantScope) => Promise<T>,
  ): Promise<T> {
    return this.turns.take(tenantId, (begin) =>
      this.orm.em
        .fork()
        .transactional(async (em) => {
          begin();
          const sql = new Sql(em.getKysely());
          // Both settings end with the transaction, so nothing leaks through a pool or PgBouncer.
          await sql.run`
            select set_config('grantkeeper.tenant_id', ${tenantId}, true),
                   set_config('search_path', ${SCHEMA}, true)`;
          return this.open.run(true, () => work({ tenantId, em, sql }));
        }, MODES[mode])
        .catch(rethrowOutage),
    );
  }

  /** A single statement that is no one tenant's, and so waits for no turn. */
  all<Row>(text: string, values: unknown[]): Promise<Row[]> {
    return this.statements.all(text, values);
  }

  /** A connection of the transactions' pool, for a path on which the ORM would cost more than the statement. */
  onConnection<T>(tenantId: string, work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    return this.turns.take(tenantId, (begin) =>
      borrow(this.pool, (client) => {
        begin();
        return work(client);
      }),
    );
  }

  isReady(): Promise<boolean> {
    return this.lookups.all('select 1').then(
      () => true,
      () => false,
    );
  }

  inTransaction(): boolean {
    return this.open.getStore() ?? false;
  }

  async close(): Promise<void> {
    await Promise.all([this.orm.close(true), this.lookups.close(), this.pages.close()]);
  }
}
