import assert from 'node:assert/strict';
import { count, type Line } from '../measure/report.ts';
import { alternate, median } from '../measure/samples.ts';
import { countStatements } from '../measure/statements.ts';
import { RELEASE } from '../stage/builds.ts';
import { cpuOf, drain, rateOf } from '../stage/drain.ts';
import { Fleet } from '../stage/fleet.ts';
import { Operator } from '../stage/operator.ts';
import type { Stage } from '../stage/stage.ts';

/** At most: one queues it, one fetches it and one completes it. */
const STATEMENTS_OF_A_JOB = 3;
const LONE_POLLS = 15;

/** Polls that refresh their token and find nothing, which is most of what a worker ever does. */
export async function polls(stage: Stage): Promise<Line[]> {
  const { tenants, rounds } = stage.sizes;
  const fleet = await Fleet.of(stage, tenants);
  const alone = {
    work: 'an unchanged poll with a refresh, alone',
    figure: { value: (await statementsAlone(fleet)) + STATEMENTS_OF_A_JOB, unit: 'statements' },
    target: { notOver: 15 },
  };
  const statements = {
    work: `the same among ${count(tenants)}, the worker’s start included`,
    figure: await statementsEach(stage, fleet),
    target: { notOver: 15 },
  };
  if (!RELEASE)
    return [alone, { ...statements, note: 'Set BENCH_RELEASE to compare with a release.' }];

  const released = await Fleet.of(stage, tenants, RELEASE);
  await using deployment = released.deployment;
  const lines: Line[] = [
    alone,
    { ...statements, beside: { name: 'the release', ...(await statementsEach(stage, released)) } },
  ];
  for (const latencyMs of [100, 0]) {
    for (const { google } of [fleet.deployment, deployment])
      await google.call('configure', { latencyMs });
    const { own, release } = await alternate(rounds, {
      own: () => drain(stage, fleet, 1),
      release: () => drain(stage, released, 1),
    });
    lines.push({
      work: `${count(tenants)} such polls in one worker, with Google ${latencyMs} ms away`,
      figure: rateOf(own),
      beside: { name: 'the release', ...rateOf(release) },
      target: { atLeast: 4 },
      note: `CPU ms a sync, own + PostgreSQL: ${cpuOf(own)}, beside ${cpuOf(release)}`,
    });
  }
  return lines;
}

/** In this process, where no queue is polled meanwhile. */
async function statementsAlone({ deployment }: Fleet): Promise<number> {
  const counter = await countStatements(deployment.database.runtimeUrl);
  await using operator = await Operator.open(deployment, undefined, { DATABASE_URL: counter.url });
  const syncs = await deployment.query<{ tenant: string; id: string }>(
    `update grantkeeper.calendar_syncs set due_at = now() - interval '1 second'
     where id in (select id from grantkeeper.calendar_syncs limit $1) returning tenant_id as tenant, id`,
    [LONE_POLLS],
  );
  await deployment.google.call('takePolls');
  const counts = [];
  for (const { tenant, id } of syncs)
    counts.push(await counter.during(() => operator.runSync(tenant, id)));
  const { listed, refreshes } = await deployment.google.call('takePolls');
  assert.deepEqual([listed.length, refreshes], [syncs.length, syncs.length]);
  counter.close();
  return median(counts);
}

async function statementsEach(stage: Stage, fleet: Fleet): Promise<Line['figure']> {
  const counter = await countStatements(fleet.deployment.database.runtimeUrl);
  const all = await counter.during(() => drain(stage, fleet, 1, { DATABASE_URL: counter.url }));
  counter.close();
  return { value: all / fleet.tenants.length, unit: 'statements' };
}
