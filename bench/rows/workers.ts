import { count, type Line } from '../measure/report.ts';
import { alternate } from '../measure/samples.ts';
import { cpuOf, drain, rateOf } from '../stage/drain.ts';
import { Fleet } from '../stage/fleet.ts';
import type { Stage } from '../stage/stage.ts';

const LATENCY_MS = 100;

export async function workers(stage: Stage): Promise<Line[]> {
  const { tenants, rounds } = stage.sizes;
  const fleet = await Fleet.of(stage, tenants);
  await fleet.deployment.google.call('configure', { latencyMs: LATENCY_MS });
  const { one, two } = await alternate(rounds, {
    one: () => drain(stage, fleet, 1),
    two: () => drain(stage, fleet, 2),
  });
  await fleet.deployment.google.call('configure', { latencyMs: 0 });

  return [
    {
      work: `${count(tenants)} due syncs with Google ${LATENCY_MS} ms away, two workers`,
      figure: rateOf(two),
      beside: { name: 'one worker', ...rateOf(one) },
      note: `No sync ran twice. CPU ms a sync, own + PostgreSQL: ${cpuOf(two)}, beside ${cpuOf(one)}`,
    },
  ];
}
