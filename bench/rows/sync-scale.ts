import { count, type Line } from '../measure/report.ts';
import { alternate, median } from '../measure/samples.ts';
import { memoryOf } from '../measure/usage.ts';
import { Deployment } from '../stage/deployment.ts';
import { addCalendar, firstSync, type Calendar } from '../stage/first-sync.ts';
import { Operator } from '../stage/operator.ts';
import type { Stage } from '../stage/stage.ts';

export async function syncScale(stage: Stage): Promise<Line[]> {
  const { events, rounds } = stage.sizes;
  await using deployment = await Deployment.create(stage);
  await using operator = await Operator.open(deployment);
  const warmUp = await addCalendar(deployment, events.small / 5);
  const small = await addCalendar(deployment, events.small);
  const large = await addCalendar(deployment, events.large);

  const inFreshProcess = async (calendar: Calendar): Promise<{ s: number; MiB: number }> => {
    // Otherwise each sync would meet larger indexes than the one before.
    await deployment.query('truncate grantkeeper.cached_events');
    await using service = await deployment.serve();
    // Cold code would weigh more on the small sync, and flatter the ratio.
    await firstSync(deployment, operator, warmUp);
    const ms = await firstSync(deployment, operator, calendar);
    return { s: ms / 1000, MiB: memoryOf(service.pid, 'VmHWM') };
  };
  const samples = await alternate(rounds, {
    small: () => inFreshProcess(small),
    large: () => inFreshProcess(large),
  });

  const line = (work: string, unit: 's' | 'MiB', atMost: number): Line => ({
    work,
    figure: { value: median(samples.large.map((sample) => sample[unit])), unit },
    beside: {
      name: `${count(events.small)} events`,
      value: median(samples.small.map((sample) => sample[unit])),
      unit,
    },
    target: { atMost },
  });
  return [
    line(`first sync of ${count(events.large)} events`, 's', 12),
    line('the same, peak memory', 'MiB', 1.5),
  ];
}
