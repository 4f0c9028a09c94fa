import type { Follower } from '../../../application/log/follower.js';
import type { Clock } from '../../../application/log/ports/clock.js';
import { Transactions, type Port, type Transaction } from '../../../application/log/transaction.js';
import type { EntryTypes } from '../../../domain/log/entry-types.js';
import type { LogEntry } from '../../../domain/log/log-entry.js';
import type { Origin } from '../../../domain/log/origin.js';
import type { JobQueue } from '../../jobs/job-queue.js';
import type { DataKey } from '../../vault/data-key.js';
import { NOBODY } from '../../vault/deployment-key.js';
import { Keyring } from '../../vault/keyring.js';
import type { Safe } from '../../vault/safe.js';
import type { Secrets } from '../../vault/secrets.js';
import type { Database, TenantScope } from '../database.js';
import { retryingRaces } from '../lost-race.js';
import { CollectedRoutines, routinesOver, type Routines } from '../routines.js';
import { PostgresEventLog } from './event-log.js';
import { SharedCommits } from './shared-commits.js';

/** What a store is made from, for one transaction. */
export interface StoreScope extends TenantScope {
  readonly routines: Routines;
  readonly secrets: Secrets;
  readonly keyring: Keyring;
  readonly deploymentKey: DataKey;
  readonly clock: Clock;
}

export interface Binding {
  readonly port: Port<unknown>;
  readonly bind: (tx: Transaction, scope: StoreScope) => unknown;
}

/** What the features have declared. */
export interface Wiring {
  readonly entries: EntryTypes;
  readonly bindings: readonly Binding[];
  /** In the order in which they follow an entry. */
  readonly followers: readonly Follower[];
}

interface Resources {
  readonly database: Database;
  readonly queue: JobQueue;
  readonly safe: Safe;
  readonly deploymentKey: DataKey;
  readonly clock: Clock;
}

/** Stands where shared work would find a connection. */
const NO_CONNECTION = new Proxy(
  {},
  {
    get() {
      throw new Error('Shared work can only append entries and call routines.');
    },
  },
) as never;

export class PostgresTransactions extends Transactions {
  private readonly shared: SharedCommits;
  private readonly bindings: Map<Port<unknown>, Binding[]>;

  constructor(
    private readonly resources: Resources,
    private readonly wiring: Wiring,
  ) {
    super();
    this.bindings = Map.groupBy(wiring.bindings, ({ port }) => port);
    this.shared = new SharedCommits(resources.database, async (entries, routines) => {
      if (entries[0]) await this.followChain(entries, this.unconnected(entries[0], routines));
    });
  }

  read<T>(origin: Origin, work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.resources.database.transaction(origin.tenantId, 'read', (scope) =>
      work(this.begin(origin, scope)),
    );
  }

  async write<T>(origin: Origin, work: (tx: Transaction) => Promise<T>): Promise<T> {
    const { result, last } = await retryingRaces(() =>
      this.resources.database.transaction(origin.tenantId, 'write', async (scope) => {
        const tx = this.begin(origin, scope);
        const done = await work(tx);
        const entries = await tx.log.flush();
        if (entries.length > 0) await this.followChain(entries, tx);
        return { result: done, last: entries.at(-1) };
      }),
    );
    if (last) this.resources.database.heads.note(origin.tenantId, last);
    return result;
  }

  async share(
    origin: Origin,
    work: (tx: Transaction) => Promise<void>,
    urgency = 'now',
  ): Promise<void> {
    const routines = new CollectedRoutines();
    const tx = this.unconnected(origin, routines);
    await work(tx);
    return this.shared.add(
      origin.tenantId,
      { entries: tx.log.prepared(), routines },
      urgency === 'now',
    );
  }

  /** @param tenantId Default: every tenant, as when the process stops. */
  settle(tenantId?: string): Promise<void> {
    return this.shared.settle(tenantId);
  }

  isOpen(): boolean {
    return this.resources.database.inTransaction();
  }

  async *tenants(): AsyncGenerator<string> {
    const { sql } = this.resources.database;
    for (let id: string | null = NOBODY; id !== null;) {
      yield id;
      ({ id } = await sql.one<{ id: string | null }>`select grantkeeper.next_log(${id}) as id`);
    }
  }

  private async followChain(entries: readonly LogEntry[], tx: Transaction): Promise<void> {
    for (const follower of this.wiring.followers) {
      if (follower.takes === 'the chain') await follower.apply(entries, tx);
    }
  }

  private unconnected(
    { tenantId, actor, requestId }: Origin,
    routines: Routines,
  ): Transaction & { log: PostgresEventLog } {
    return this.begin(
      { tenantId, actor, requestId },
      { tenantId, em: NO_CONNECTION, sql: NO_CONNECTION },
      routines,
    );
  }

  private begin(
    origin: Origin,
    tenant: TenantScope,
    routines = routinesOver(tenant.sql),
  ): Transaction & { log: PostgresEventLog } {
    const { queue, safe, deploymentKey, clock } = this.resources;
    const secrets = safe.within(tenant);
    const scope = {
      ...tenant,
      routines,
      secrets,
      keyring: new Keyring(secrets),
      deploymentKey,
      clock,
    };
    const every = <Store>(port: Port<Store>): Store[] =>
      (this.bindings.get(port) ?? []).map(({ bind }) => bind(tx, scope) as Store);
    const log = new PostgresEventLog(
      scope.sql,
      origin,
      clock,
      this.wiring.entries,
      async (entry) => {
        for (const follower of this.wiring.followers) {
          if (follower.takes !== 'the chain' && follower.takes.includes(entry.type))
            await follower.apply([entry], tx);
        }
      },
    );
    const tx: Transaction & { log: PostgresEventLog } = {
      origin,
      log,
      jobs: queue.within(scope.em, origin),
      now: () => clock.now(),
      every,
      use: (port) => {
        const [store] = every(port);
        if (!store) throw new Error(`No module binds ${port.name}.`);
        return store;
      },
    };
    return tx;
  }
}
