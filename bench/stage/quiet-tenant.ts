import { setTimeout } from 'node:timers/promises';
import type { Line } from '../measure/report.ts';
import { alternate, percentile } from '../measure/samples.ts';
import type { Deployment } from './deployment.ts';
import { addCalendar } from './first-sync.ts';
import { Operator, type ConnectedTenant } from './operator.ts';
import type { Reader } from './reader.ts';
import { Remote } from './remote.ts';
import type { Stage } from './stage.ts';

type Work = () => Promise<unknown>;

/** A small tenant in a deployment that is serving. */
export async function quietTenant(deployment: Deployment): Promise<ConnectedTenant> {
  await using operator = await Operator.open(deployment);
  const tenant = await operator.connect((await addCalendar(deployment, 50)).account, 'calendar');
  await deployment.syncsEnded(10);
  await deployment.settle();
  return tenant;
}

/** A line for each of a neighbour's works: what it does to the quiet tenant's reads. */
export async function beside(
  { sizes: { readSeconds, readRounds }, processes }: Stage,
  { host, connectionId }: ConnectedTenant,
  works: Record<string, Work>,
): Promise<Line[]> {
  await using reader = await Remote.start<Reader>(processes, new URL('reader.ts', import.meta.url));
  const latencies = async (work: Work): Promise<number[]> => {
    const repeat = async (end: number): Promise<void> => {
      do await work();
      while (performance.now() < end);
      await reader.call('stop');
    };
    const [samples] = await Promise.all([
      reader.call('latencies', host.url, host.token, `/connections/${connectionId}/events`),
      repeat(performance.now() + readSeconds * 1000),
    ]);
    return samples;
  };
  const rest = (): Promise<number[]> => latencies(() => setTimeout(100));
  const busy = Object.entries(works).map(([what, work]) => [what, () => latencies(work)] as const);

  await rest();
  const { calm, ...loaded } = await alternate<string, number[]>(readRounds, {
    calm: rest,
    ...Object.fromEntries(busy),
  });
  return Object.entries(loaded).map(([what, samples]) => ({
    work: `a cached read, p99, while a neighbour ${what}`,
    figure: { value: percentile(samples.flat(), 99), unit: 'ms' },
    beside: { name: 'calm', value: percentile(calm?.flat() ?? [], 99), unit: 'ms' },
    target: { atMost: 5 },
    note: `slowest ${percentile(samples.flat(), 100).toFixed(0)} ms`,
  }));
}
