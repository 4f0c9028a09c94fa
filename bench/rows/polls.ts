import { count, type Line } from '../measure/report.ts';
import { alternate } from '../measure/samples.ts';
import { statementsOf } from '../measure/statements.ts';
import { RELEASE } from '../stage/builds.ts';
import { cpuOf, drain, rateOf } from '../stage/drain.ts';
import { Fleet } from '../stage/fleet.ts';
import type { Stage } from '../stage/stage.ts';

/** Polls that refresh their token and find nothing, which is most of what a worker ever does. */
export async function polls(stage: Stage): Promise<Line[]> {
  const { tenants, rounds } = stage.sizes;
  const fleet = await Fleet.of(stage, tenants);
  const statements = {
    work: 'an unchanged poll with a refresh, its job and the worker’s start included',
    figure: await statementsEach(stage, fleet),
    target: { notOver: 15 },
  };
  if (!RELEASE) return [{ ...statements, note: 'Set BENCH_RELEASE to compare with a release.' }];

  const released = await Fleet.of(stage, tenants, RELEASE);
  await using deployment = released.deployment;
  const lines: Line[] = [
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

async function statementsEach(stage: Stage, fleet: Fleet): Promise<Line['figure']> {
  const all = await statementsOf(fleet.deployment.database.runtimeUrl, (url) =>
    drain(stage, fleet, 1, { DATABASE_URL: url }),
  );
  return { value: all / fleet.tenants.length, unit: 'statements' };
}
