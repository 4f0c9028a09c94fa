import { setTimeout } from 'node:timers/promises';
import type { Job as BossJob, PgBoss } from 'pg-boss';
import { onBehalfOf } from '../../application/next-turn.js';
import type { Job, Payload } from '../../application/log/ports/jobs.js';
import { Turns } from '../../application/turns.js';
import { SECOND } from '../../domain/time.js';
import { Batcher } from '../postgres/batcher.js';
import { outageOf } from '../postgres/outage.js';
import { keepFailed, storableReason } from './failed-jobs.js';
import type { QueueTrouble } from './queue-trouble.js';
import { BOSS_OPTIONS } from './queues.js';

/** How long an ending waits for a database that is away, before the job is left to run out. */
const SETTLE_PAUSES = [0.1, 0.5, 2, 5].map((seconds) => seconds * SECOND);

/** While jobs wait and nearly every slot is taken, slots gather for this long, to be filled by one fetch. */
const GATHERING_MS = 20;

type Fetched = BossJob<Partial<Payload<object>> | null>;

export interface Shift {
  readonly handler: (payload: never) => Promise<unknown>;
  readonly trouble: QueueTrouble;
  /** How long to rest when nothing waits and nobody calls. */
  readonly pollingMs: () => number;
}

/**
 * Runs one queue's jobs in this process. pg-boss's own workers each ask the database on every
 * notification, which costs more than a sync. This asks once, for as many as it has room for.
 */
export class QueueWorker {
  /** Fetched and not ended. */
  private readonly held = new Set<Fetched>();
  /** Those of them that wait for their tenant's turn. */
  private readonly waiting = new Set<Fetched>();
  private readonly unsettled = new Set<Promise<unknown>>();
  private readonly completions = new Batcher<Fetched, undefined>(
    async (jobs) => {
      await this.boss.complete(this.job.name, jobs);
      return jobs.map(() => undefined);
    },
    { lingerMs: GATHERING_MS },
  );
  private readonly share: number;
  private readonly turns: Turns;
  private call = Promise.withResolvers<undefined>();
  private isStopped = false;
  private readonly fetching: Promise<void>;

  constructor(
    private readonly boss: PgBoss,
    private readonly job: Job,
    private readonly shift: Shift,
  ) {
    this.share = job.share ?? Math.ceil(job.concurrency / 2);
    this.turns = new Turns(job.concurrency, this.share);
    this.fetching = this.fetchUntilStopped();
  }

  wake(): void {
    this.call.resolve(undefined);
  }

  /** Gives back the jobs that have not begun, and lets the others finish. One that takes too long has failed. */
  async stop(graceMs: number): Promise<void> {
    this.isStopped = true;
    this.wake();
    await Promise.race([this.finish(), setTimeout(graceMs, null, { ref: false })]);
    const late = [...this.held.difference(this.waiting)];
    const reason = new Error('Its process was stopped.');
    if (late.length > 0) await this.boss.fail(this.job.name, late, reason).catch(this.report);
  }

  private async finish(): Promise<void> {
    await this.fetching;
    const ids = [...this.waiting].map(({ id }) => id);
    if (ids.length > 0) await giveBack(this.boss, this.job, ids).catch(this.report);
    await Promise.all(this.unsettled);
  }

  private async fetchUntilStopped(): Promise<void> {
    while (!this.isStopped) {
      this.call = Promise.withResolvers();
      if (this.room().batchSize < Math.floor(this.job.concurrency / 4))
        await setTimeout(GATHERING_MS);
      const room = this.room();
      const jobs = room.batchSize > 0 ? await this.fetch(room) : [];
      for (const one of jobs) this.begin(one);
      if (jobs.length > 0 && jobs.length === room.batchSize) continue;
      const poll = globalThis.setTimeout(() => this.wake(), this.shift.pollingMs());
      await this.call.promise;
      clearTimeout(poll);
    }
  }

  /** What one fetch has brought beyond a tenant's share waits for that tenant's slots, and takes no other. */
  private room(): { batchSize: number; ignoreGroups: string[] } {
    let batchSize = this.isStopped ? 0 : this.job.concurrency;
    const ignoreGroups = [];
    for (const [tenantId, { length }] of Map.groupBy(this.held, tenantOf)) {
      batchSize -= Math.min(length, this.share);
      if (length >= this.share) ignoreGroups.push(tenantId);
    }
    return { batchSize, ignoreGroups };
  }

  private fetch(room: ReturnType<QueueWorker['room']>): Promise<Fetched[]> {
    return this.boss.fetch<Fetched['data']>(this.job.name, room).catch((error: unknown) => {
      this.report(error);
      return [];
    });
  }

  private begin(one: Fetched): void {
    this.held.add(one);
    this.waiting.add(one);
    const settled = this.run(one).catch(this.report);
    this.unsettled.add(settled);
    void settled.then(() => this.unsettled.delete(settled));
  }

  private async run(one: Fetched): Promise<void> {
    const { name } = this.job;
    const touch = (): void => void this.boss.touch(name, one).catch(this.report);
    const heartbeat = one.heartbeatSeconds
      ? setInterval(touch, (one.heartbeatSeconds * SECOND) / 2).unref()
      : undefined;
    let settle: () => Promise<unknown> = () => this.completions.ask(one);
    try {
      await this.turns.take(tenantOf(one), async () => {
        if (this.isStopped) return;
        this.waiting.delete(one);
        await onBehalfOf(tenantOf(one), () => this.shift.handler(one.data as never));
      });
    } catch (error) {
      this.shift.trouble.ofJob(name, one.id, error);
      await keepFailed(this.boss, this.job, one.id, error);
      // pg-boss stores what it is given, with every property and cause that it has.
      settle = () => this.boss.fail(name, one, new Error(storableReason(error)));
    } finally {
      clearInterval(heartbeat);
      this.held.delete(one);
      this.wake();
    }
    if (!this.waiting.has(one)) await throughOutage(settle);
  }

  private readonly report = (error: unknown): void => this.shift.trouble.ofQueue(error as Error);
}

/** A chore has none. */
function tenantOf({ data }: Fetched): string {
  return data?.tenantId ?? '';
}

/** It costs them no attempt. As `created`, one could clash with a twin that was queued meanwhile. */
function giveBack(boss: PgBoss, { name }: Job, ids: readonly string[]): Promise<unknown> {
  return boss.getDb().executeSql(
    `update ${BOSS_OPTIONS.schema}.job set state = 'retry', started_on = null, heartbeat_on = null
     where name = $1 and id = any($2) and state = 'active'`,
    [name, ids],
  );
}

async function throughOutage(work: () => Promise<unknown>): Promise<unknown> {
  for (const pause of SETTLE_PAUSES) {
    try {
      return await work();
    } catch (error) {
      if (!outageOf(error)) throw error;
      await setTimeout(pause);
    }
  }
  return work();
}
