import { hash } from 'node:crypto';
import { type ConstructorOptions, PgBoss, type Queue } from 'pg-boss';
import type { Job } from '../../application/log/ports/jobs.js';
import { DAY, SECOND } from '../../domain/time.js';

export const BOSS_OPTIONS = {
  schema: 'grantkeeper_jobs',
  application_name: 'grantkeeper-jobs',
  registerInstance: false,
  openTelemetry: { enabled: false },
} satisfies ConstructorOptions;

/** The channel on which pg-boss names a queue that has a new job. It does not export the name. */
export const NOTIFICATIONS = `pgboss_${hash('sha224', BOSS_OPTIONS.schema).slice(0, 24)}`;

const SHORT_LIVED = { notify: true, deleteAfterSeconds: 600, expireInSeconds: 3600 };

/** A sync keeps its own lease and plans its own retries, and a chore comes again anyway. */
const ONE_TRY = { ...SHORT_LIVED, policy: 'short', retryLimit: 0 };

/** The handler gives up after a day. The limit only has to outlast that. */
const FOR_A_DAY = {
  ...SHORT_LIVED,
  heartbeatSeconds: 10,
  retryLimit: 1000,
  retryDelay: 2,
  retryBackoff: true,
  retryDelayMax: 1800,
};

const POLICIES: Record<Job['retried'], Omit<Queue, 'name'>> = {
  never: ONE_TRY,
  'for an hour': { ...FOR_A_DAY, retryLimit: 10 },
  'for a day': FOR_A_DAY,
};

/** Run as the migration role, since the runtime role may create nothing. */
export async function installQueues(migrationUrl: string, jobs: readonly Job[]): Promise<void> {
  const boss = new PgBoss({
    ...BOSS_OPTIONS,
    connectionString: migrationUrl,
    supervise: false,
    schedule: false,
    max: 2,
  });
  try {
    await boss.start();
    for (const { name, retried, isRemembered } of jobs) {
      const { policy, ...changeable } = POLICIES[retried];
      if (isRemembered) changeable.deleteAfterSeconds = DAY / SECOND;
      if (await boss.getQueue(name)) await boss.updateQueue(name, changeable);
      else await boss.createQueue(name, { ...changeable, policy: policy ?? 'standard' });
    }
    // The first release did not say whose a job is, and a worker has to know in order to share out its slots.
    await boss.getDb().executeSql(
      `update ${BOSS_OPTIONS.schema}.job set group_id = data->>'tenantId'
       where group_id is null and state <> 'completed' and data ? 'tenantId'`,
    );
  } finally {
    await boss.stop({ graceful: false });
  }
}
