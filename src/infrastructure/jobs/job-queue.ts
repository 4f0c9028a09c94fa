import type { EntityManager } from '@mikro-orm/postgresql';
import { fromKysely, PgBoss } from 'pg-boss';
import {
  type Job,
  JobRunner,
  type Jobs,
  type JobTiming,
  type Payload,
} from '../../application/log/ports/jobs.js';
import type { Logger } from '../../application/log/ports/logger.js';
import type { Origin } from '../../domain/log/origin.js';
import { SECOND } from '../../domain/time.js';
import type { ConnectionShares } from '../postgres/connection-shares.js';
import { rethrowOutage } from '../postgres/outage.js';
import { QueueTrouble } from './queue-trouble.js';
import { QueueWorker } from './queue-worker.js';
import { BOSS_OPTIONS, NOTIFICATIONS } from './queues.js';

/** Notifications bring new jobs at once. Polling is for delayed ones, and for missed notifications. */
const POLLING = { notified: 2 * SECOND, alone: SECOND };
const SHUTDOWN_GRACE = 20 * SECOND;

export class JobQueue extends JobRunner {
  private readonly workers = new Map<string, QueueWorker>();
  private listener: { close(): Promise<void> } | undefined;

  private constructor(
    private readonly boss: PgBoss,
    private readonly trouble: QueueTrouble,
  ) {
    super();
  }

  /** @param works Whether this process runs jobs, or only queues them. */
  static async start(
    url: string,
    works: boolean,
    shares: ConnectionShares,
    logger: Logger,
  ): Promise<JobQueue> {
    const boss = new PgBoss({
      ...BOSS_OPTIONS,
      connectionString: url,
      max: shares.jobs,
      migrate: false,
      createSchema: false,
      reindex: false,
      supervise: works,
      schedule: works,

      superviseIntervalSeconds: 10,
      monitorIntervalSeconds: 10,
      maintenanceIntervalSeconds: 600,
      cronMonitorIntervalSeconds: 10,
    });
    const trouble = new QueueTrouble(logger);
    boss.on('error', (err) => trouble.ofQueue(err));
    const queue = new JobQueue(await boss.start(), trouble);
    if (shares.listens) await queue.listen();
    return queue;
  }

  /** Jobs that are part of the entity manager's transaction. */
  within(em: EntityManager, { tenantId, requestId }: Origin): Jobs {
    return {
      queue: async ({ name }, subject, { delayMs = 0, key } = {}) => {
        await this.boss.send(
          name,
          { ...subject, tenantId, requestId },
          {
            db: fromKysely(em.getKysely()),
            singletonKey: key,
            startAfter: delayMs / SECOND,
            group: { id: tenantId },
          },
        );
      },
    };
  }

  async queueMany(
    { name }: Job,
    jobs: readonly (JobTiming & { payload: Payload<object> })[],
  ): Promise<void> {
    const rows = jobs.map(({ payload, key, delayMs = 0 }) => ({
      data: payload,
      group: { id: payload.tenantId },
      singletonKey: key,
      startAfter: delayMs / SECOND,
    }));
    await this.boss.insert(name, rows).catch(rethrowOutage);
  }

  async work(job: Job, handler: (payload: Payload<object>) => Promise<unknown>): Promise<void> {
    const pollingMs = (): number => (this.listener ? POLLING.notified : POLLING.alone);
    const { boss, trouble } = this;
    this.workers.set(job.name, new QueueWorker(boss, job, { handler, trouble, pollingMs }));
    if (!job.timetable) return;
    await this.boss.schedule(job.name, job.timetable, null, { precision: 'second' });
    await this.boss.send(job.name);
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.values().map((worker) => worker.stop(SHUTDOWN_GRACE)));
    await this.listener?.close();
    await this.boss.stop({ graceful: true, timeout: SHUTDOWN_GRACE });
  }

  /** If this fails, polling makes up for it. */
  private async listen(): Promise<void> {
    const onNotification = (name: string): void => this.workers.get(name)?.wake();
    const onReconnect = (): void => this.workers.forEach((worker) => worker.wake());
    try {
      this.listener = await this.boss.getDb().listen?.(NOTIFICATIONS, onNotification, onReconnect);
    } catch {
      this.trouble.listenLost();
    }
  }
}
