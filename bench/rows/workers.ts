import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { count, type Line } from '../measure/report.ts';
import { alternate, median, timed } from '../measure/samples.ts';
import { until } from '../measure/until.ts';
import { cpuSecondsOf, machineCpuSeconds } from '../measure/usage.ts';
import { Fleet } from '../stage/fleet.ts';
import type { Stage } from '../stage/stage.ts';

const LATENCY_MS = 100;

interface Drain {
  readonly rate: number;
  readonly cores: string;
}

export async function workers(stage: Stage): Promise<Line[]> {
  const { dueSyncs, rounds } = stage.sizes;
  const fleet = await Fleet.of(stage, dueSyncs);
  await fleet.deployment.google.call('configure', { latencyMs: LATENCY_MS });
  const drains = await alternate(rounds, {
    one: () => drain(stage, fleet, 1),
    two: () => drain(stage, fleet, 2),
  });
  const [one, two] = [middle(drains.one), middle(drains.two)];
  await fleet.deployment.google.call('configure', { latencyMs: 0 });

  return [
    {
      work: `${count(dueSyncs)} due syncs with Google ${LATENCY_MS} ms away, two workers`,
      figure: { value: two.rate, unit: 'syncs/s' },
      beside: { name: 'one worker', value: one.rate, unit: 'syncs/s' },
      note:
        `No sync ran twice. Cores in use, of ${availableParallelism()}: ` +
        `with one worker, ${one.cores}; with two, ${two.cores}`,
    },
  ];
}

function middle(drains: Drain[]): Drain {
  const rate = median(drains.map((one) => one.rate));
  const found = drains.find((one) => one.rate === rate);
  assert.ok(found);
  return found;
}

/** The workers are new, so in every round each sync has to refresh its token before it lists. */
async function drain(
  stage: Stage,
  { deployment, tenants }: Fleet,
  workerCount: number,
): Promise<Drain> {
  const { google } = deployment;
  await deployment.query(
    'update grantkeeper.calendar_syncs set due_at = now() where tenant_id = any($1)',
    [tenants.map(({ id }) => id)],
  );
  await deployment.settle();
  await google.call('takeListings');

  // A worker queues what is due as it starts, so the time runs from when the first is ready.
  const starting = Array.from({ length: workerCount }, () => deployment.worker());
  await Promise.race(starting);
  const began = performance.now();
  await using running = new AsyncDisposableStack();
  const pids = (await Promise.all(starting)).map((worker) => running.use(worker).pid);

  const cpuSeconds = async (): Promise<Record<string, number>> => ({
    machine: machineCpuSeconds(),
    workers: cpuSecondsOf(pids),
    PostgreSQL: cpuSecondsOf(await stage.postgres.pids()),
    sandbox: cpuSecondsOf([google.running.pid]),
  });
  const before = await cpuSeconds();
  // A lease or a retry is due again within a minute, and the next poll only after thirteen.
  const open = `select count(*) from grantkeeper.calendar_syncs
                where due_at < now() + interval '1 minute'`;
  const watchedMs = await timed(() =>
    until('every sync has run', 100, async () => (await deployment.number(open)) === 0),
  );
  const rate = (tenants.length * 1000) / (performance.now() - began);
  const cores = Object.entries(await cpuSeconds()).map(([kind, seconds]) => {
    const used = ((seconds - (before[kind] ?? 0)) * 1000) / watchedMs;
    return `${kind} ${used.toFixed(2)}`;
  });

  // A job that was queued twice would still be waiting, and must get its chance to sync again.
  const jobs = `select count(*) from grantkeeper_jobs.job
                where name = 'sync-calendar' and state <= 'active' and start_after <= now()`;
  await until('the queue is empty', 100, async () => (await deployment.number(jobs)) === 0);
  assert.deepEqual(
    (await google.call('takeListings')).toSorted(),
    tenants.map(({ account }) => account).toSorted(),
    'Each calendar must be listed exactly once.',
  );
  return { rate, cores: cores.join(', ') };
}
