import { randomInt, randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Clock } from '../../../application/log/ports/clock.js';
import { Leases } from '../../../application/log/ports/leases.js';
import { MINUTE, SECOND } from '../../../domain/time.js';
import type { Database } from '../database.js';
import { JointRoutine } from '../joint-routine.js';

const LEASE = 15 * SECOND;
const PATIENCE = MINUTE;

/** A row with an expiry that its holder keeps renewing: it works behind PgBouncer, and frees itself in a crash. */
export class PostgresLeases extends Leases {
  private readonly lease: JointRoutine<{ isDone: boolean }>;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    super();
    this.lease = new JointRoutine(database, 'lease', ['text', 'uuid', 'integer']);
  }

  async hold<T>(name: string, work: () => Promise<T>): Promise<T> {
    const holder = randomUUID();
    const deadline = performance.now() + PATIENCE;
    while (!(await this.take(name, holder))) {
      if (performance.now() > deadline) throw new Error('A lease stayed taken for a minute.');
      await setTimeout(randomInt(20, 100));
    }

    const stopRenewing = this.clock.every(LEASE / 3, () => this.renew(name, holder));
    try {
      return await work();
    } finally {
      stopRenewing();
      // If this fails the lease runs out, and the work's own result matters more.
      await this.giveUp(name, holder).catch(() => undefined);
    }
  }

  private async take(name: string, holder: string): Promise<boolean> {
    const [outcome] = await this.lease.call(name, holder, LEASE);
    return outcome?.isDone ?? false;
  }

  private async giveUp(name: string, holder: string): Promise<void> {
    const [outcome] = await this.lease.call(name, holder, 0);
    // Alone, it may wait for whoever is asking.
    if (!outcome?.isDone)
      await this.database.sql
        .run`delete from grantkeeper.leases where name = ${name} and holder = ${holder}`;
  }

  private renew(name: string, holder: string): Promise<number> {
    return this.database.sql.run`
      update grantkeeper.leases set expires_at = now() + ${LEASE} * interval '1 ms'
      where name = ${name} and holder = ${holder}`;
  }
}
