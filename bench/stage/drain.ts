import assert from 'node:assert/strict';
import { median } from '../measure/samples.ts';
import { until } from '../measure/until.ts';
import { cpuSecondsOf } from '../measure/usage.ts';
import type { Fleet } from './fleet.ts';
import type { Env } from './processes.ts';
import type { Stage } from './stage.ts';

export interface Drain {
  readonly rate: number;
  /** CPU time for each sync, in milliseconds. */
  readonly ownMs: number;
  readonly postgresMs: number;
}

/** Makes every sync due, and runs them. The workers are new, so each sync has to refresh its token. */
export async function drain(
  stage: Stage,
  { deployment, tenants }: Fleet,
  workerCount: number,
  env: Env = {},
): Promise<Drain> {
  const { google } = deployment;
  await deployment.query(
    'update grantkeeper.calendar_syncs set due_at = now() where tenant_id = any($1)',
    [tenants.map(({ id }) => id)],
  );
  await deployment.settle();
  await google.call('takePolls');

  // A worker queues what is due as it starts, so the time runs from when the first is ready.
  const starting = Array.from({ length: workerCount }, () => deployment.worker(env));
  await Promise.race(starting);
  const began = performance.now();
  await using running = new AsyncDisposableStack();
  const pids = (await Promise.all(starting)).map((worker) => running.use(worker).pid);

  const used = async (): Promise<[number, number]> => [
    cpuSecondsOf(pids),
    cpuSecondsOf(await stage.postgres.pids()),
  ];
  const before = await used();
  // A lease or a retry is due again within a minute, and the next poll only after thirteen.
  const open = `select count(*) from grantkeeper.calendar_syncs
                where due_at < now() + interval '1 minute'`;
  await until('every sync has run', 100, async () => (await deployment.number(open)) === 0);
  const rate = (tenants.length * 1000) / (performance.now() - began);
  const after = await used();

  // A job that was queued twice would still be waiting, and must get its chance to sync again.
  const jobs = `select count(*) from grantkeeper_jobs.job
                where name = 'sync-calendar' and state <= 'active' and start_after <= now()`;
  await until('the queue is empty', 100, async () => (await deployment.number(jobs)) === 0);
  assert.deepEqual(
    await google.call('takePolls'),
    { listed: tenants.map(({ account }) => account).toSorted(), refreshes: tenants.length },
    'Each calendar must be listed exactly once, after a refresh.',
  );
  const each = (index: 0 | 1): number => ((after[index] - before[index]) * 1000) / tenants.length;
  return { rate, ownMs: each(0), postgresMs: each(1) };
}

export function rateOf(drains: readonly Drain[]): { value: number; unit: string } {
  return { value: median(drains.map(({ rate }) => rate)), unit: 'syncs/s' };
}

export function cpuOf(drains: readonly Drain[]): string {
  const of = (field: keyof Drain): string => median(drains.map((one) => one[field])).toFixed(1);
  return `${of('ownMs')} + ${of('postgresMs')}`;
}
