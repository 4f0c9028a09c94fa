import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { load } from '../measure/load.ts';
import { count, type Line } from '../measure/report.ts';
import { memoryOf } from '../measure/usage.ts';
import { Fleet } from '../stage/fleet.ts';
import type { Stage } from '../stage/stage.ts';

const READS_A_SECOND = 500;
/** A prime, so that the misses go round all the tenants. */
const MISS_EVERY = 7;
const SYNC_PAUSE_MS = 200;

export async function soak(stage: Stage): Promise<Line[]> {
  const seconds = Number(process.env.BENCH_SOAK_SECONDS ?? stage.sizes.soakSeconds);
  assert.ok(seconds >= 1, 'BENCH_SOAK_SECONDS must be a number, and at least 1.');
  const earlySeconds = Math.min(60, seconds / 2);
  const fleet = await Fleet.of(stage, stage.sizes.tenants);
  const { deployment } = fleet;
  await using service = await deployment.serve();

  const [rate, syncs, early] = await Promise.all([
    load(deployment.url, { duration: seconds, overallRate: READS_A_SECOND }, (number) =>
      number % MISS_EVERY === 0 ? fleet.miss(number) : fleet.read(number),
    ),
    keepChanging(fleet, seconds),
    setTimeout(earlySeconds * 1000).then(() => memoryOf(service.pid, 'VmRSS')),
  ]);
  const [late, peak] = [memoryOf(service.pid, 'VmRSS'), memoryOf(service.pid, 'VmHWM')];

  await deployment.syncsEnded(50);
  const { host, connectionId } = fleet.tenant(syncs - 1);
  const path = `/connections/${connectionId}/events?limit=1`;
  const { items } = await host.json<{ items: { title: string }[] }>('GET', path);
  assert.equal(items[0]?.title, titleOf(syncs - 1));

  return [
    {
      work: `memory after a soak of ${count(seconds)} s`,
      figure: { value: late, unit: 'MiB' },
      beside: { name: `after ${earlySeconds} s`, value: early, unit: 'MiB' },
      note: `${count(rate)} reads/s, one in ${MISS_EVERY} a miss, and ${count(syncs)} syncs of a change; peak ${count(peak)} MiB`,
    },
  ];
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
