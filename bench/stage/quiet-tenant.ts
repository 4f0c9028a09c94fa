import { setTimeout } from 'node:timers/promises';
import type { Line } from '../measure/report.ts';
import { alternate, percentile, timed } from '../measure/samples.ts';
import type { Deployment } from './deployment.ts';
import { addCalendar } from './first-sync.ts';
import { Operator, type ConnectedTenant } from './operator.ts';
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

export async function cachedRead({ host, connectionId }: ConnectedTenant): Promise<void> {
  await (await host.send('GET', `/connections/${connectionId}/events`)).arrayBuffer();
}

/** A line for each of a neighbour's works: what it does to the quiet tenant's reads. */
export async function beside(
  { sizes: { readSeconds, rounds } }: Stage,
  quiet: ConnectedTenant,
  works: Record<string, Work>,
): Promise<Line[]> {
  /** One read after another, for as long as the work is repeated. */
  const latencies = async (work: Work): Promise<number[]> => {
    const end = performance.now() + readSeconds * 1000;
    const state = { isOver: false };
    const working = (async () => {
      do await work();
      while (performance.now() < end);
    })().finally(() => (state.isOver = true));
    const samples = [];
    while (!state.isOver) samples.push(await timed(() => cachedRead(quiet)));
    await working;
    return samples;
  };
  const rest = (): Promise<number[]> => latencies(() => setTimeout(100));
  const busy = Object.entries(works).map(([what, work]) => [what, () => latencies(work)] as const);

  await rest();
  const { calm, ...loaded } = await alternate<string, number[]>(rounds, {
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
