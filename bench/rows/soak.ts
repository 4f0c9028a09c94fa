import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { load } from '../measure/load.ts';
import { count, type Line } from '../measure/report.ts';
import { median } from '../measure/samples.ts';
import { memoryOf } from '../measure/usage.ts';
import { Fleet } from '../stage/fleet.ts';
import type { Stage } from '../stage/stage.ts';

const READS_A_SECOND = 500;
/** A prime, so that the misses go round all the tenants. */
const MISS_EVERY = 7;
const SYNC_PAUSE_MS = 200;
/** The soak is looked at in so many parts, and the last two thirds of them have to be flat. */
const PARTS = 9;
const SAMPLES_EACH = 30;

export async function soak(stage: Stage): Promise<Line[]> {
  const seconds = Number(process.env.BENCH_SOAK_SECONDS ?? stage.sizes.soakSeconds);
  assert.ok(seconds >= 1, 'BENCH_SOAK_SECONDS must be a number, and at least 1.');

  const fleet = await Fleet.of(stage, stage.sizes.tenants);
  const { deployment } = fleet;
  await deployment.pauseSweeps(false);
  await using service = await deployment.serve();

  const [rate, syncs, parts] = await Promise.all([
    load(deployment.url, { duration: seconds, overallRate: READS_A_SECOND }, (number) =>
      number % MISS_EVERY === 0 ? fleet.miss(number) : fleet.read(number),
    ),
    keepChanging(fleet, seconds),
    watchMemory(service.pid, seconds),
  ]);
  const peak = memoryOf(service.pid, 'VmHWM');

  await deployment.syncsEnded(50);
  const { host, connectionId } = fleet.tenant(syncs - 1);
  const path = `/connections/${connectionId}/events?limit=1`;
  const { items } = await host.json<{ items: { title: string }[] }>('GET', path);
  assert.equal(items[0]?.title, titleOf(syncs - 1));

  const [early = NaN, ...later] = parts.slice(PARTS / 3);
  return [
    {
      work: `peak memory in a soak of ${count(seconds)} s`,
      figure: { value: peak, unit: 'MiB' },
      target: { notOver: 400 },
      note: `${count(rate)} reads/s, one in ${MISS_EVERY} a miss, and ${count(syncs)} syncs of a change`,
    },
    {
      work: 'memory in its last two thirds, the highest ninth',
      figure: { value: Math.max(...later), unit: 'MiB' },
      beside: { name: 'the first of them', value: early, unit: 'MiB' },
      target: { atMost: 1.03 },
      note: `each ninth: ${parts.map(count).join(', ')}`,
    },
  ];
}

/** The median of each part. */
async function watchMemory(pid: number, seconds: number): Promise<number[]> {
  const parts = [];
  while (parts.length < PARTS) {
    const samples = [];
    while (samples.length < SAMPLES_EACH) {
      await setTimeout((seconds * 1000) / PARTS / SAMPLES_EACH);
      samples.push(memoryOf(pid, 'VmRSS'));
    }
    parts.push(median(samples));
  }
  return parts;
}

/** Returns how many syncs it has asked for. */
async function keepChanging(fleet: Fleet, seconds: number): Promise<number> {
  const end = performance.now() + seconds * 1000;
  let syncs = 0;
  for (; performance.now() < end; syncs += 1) {
    const { account, host, connectionId } = fleet.tenant(syncs);
    await fleet.deployment.google.call('retitleFirstEvent', account, titleOf(syncs));
    await host.json('POST', `/connections/${connectionId}/sync`);
    await setTimeout(SYNC_PAUSE_MS);
  }
  return syncs;
}

function titleOf(change: number): string {
  return `Weekly planning, draft ${change}`;
}
