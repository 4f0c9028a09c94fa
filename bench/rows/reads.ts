import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import type { BareRoute } from '../baselines/bare-route.ts';
import type { PlainRoute } from '../baselines/plain-route.ts';
import { createBaselineTables, insertion, type StoredEvent } from '../baselines/tables.ts';
import { load, type Read } from '../measure/load.ts';
import { count, type Figure, type Line } from '../measure/report.ts';
import { alternate, median } from '../measure/samples.ts';
import { DATA_KEY_BYTES, DataKey } from '../product/domain.js';
import { EVENTS_EACH, Fleet } from '../stage/fleet.ts';
import { Remote } from '../stage/remote.ts';
import type { Stage } from '../stage/stage.ts';

const BARE = new URL('../baselines/bare-route.ts', import.meta.url);
const PLAIN = new URL('../baselines/plain-route.ts', import.meta.url);

export async function reads(stage: Stage): Promise<Line[]> {
  const { tenants, rounds, readRounds, readSeconds } = stage.sizes;
  const fleet = await Fleet.of(stage, tenants);
  const { deployment } = fleet;
  const { url, database } = deployment;
  await using service = await deployment.serve();

  const key = randomBytes(DATA_KEY_BYTES);
  await copyForBaselines(fleet, new DataKey(key));
  const first = fleet.read(0);
  const body = await bodyOf(url, first);

  await using bare = await Remote.start<BareRoute>(stage.processes, BARE);
  await using plain = await Remote.start<PlainRoute>(stage.processes, PLAIN);
  const owners = Object.fromEntries(
    fleet.tenants.map(({ id, connectionId }) => [connectionId, id]),
  );
  const bareUrl = await bare.call('serve', database.runtimeUrl, body);
  const plainUrl = await plain.call('serve', database.runtimeUrl, key.toString('hex'), owners);
  assert.equal(await bodyOf(bareUrl, first), body);
  assert.deepEqual(itemsOf(await bodyOf(plainUrl, first)), itemsOf(body));
  assert.deepEqual(itemsOf(await bodyOf(url, fleet.miss(0))), itemsOf(body));

  const onePass = (): Promise<number> => load(url, { amount: tenants }, (n) => fleet.read(n));
  const contenders = (duration: number) => ({
    repeated: async () => {
      // The round before has changed every stamp. An answer is kept once it is asked for again.
      await onePass();
      await onePass();
      return load(url, { duration }, (n) => fleet.read(n));
    },
    bare: () => load(bareUrl, { duration }, (n) => ({ ...fleet.read(n), expects: first.expects })),
    miss: () => load(url, { duration }, (n) => fleet.miss(n)),
    plain: () => load(plainUrl, { duration }, (n) => fleet.read(n)),
    afterSync: async () => {
      await deployment.query('update grantkeeper.calendar_syncs set failures = failures');
      await deployment.query('update grantkeeper.connection_status set revision = default');
      return onePass();
    },
  });
  await alternate(1, contenders(readSeconds / 2));
  const rates = await alternate(readRounds, contenders(readSeconds));

  await service[Symbol.asyncDispose]();
  const cold = await alternate(rounds, {
    firstRead: () => firstReads(fleet, readSeconds),
    plain: contenders(readSeconds).plain,
  });

  const rate = (name: keyof typeof rates): Figure => ({
    value: median(rates[name]),
    unit: 'req/s',
  });
  const plainRoute = { name: 'a plain Nest route', ...rate('plain') };
  return [
    {
      work: `${EVENTS_EACH} events for one of ${count(tenants)} tenants, repeated reads`,
      figure: rate('repeated'),
      beside: { name: 'a bare Nest route', ...rate('bare') },
      target: { atLeast: 0.75 },
      note: `${count(Buffer.byteLength(body))} bytes an answer`,
    },
    { work: 'the same', figure: rate('repeated'), beside: plainRoute, target: { atLeast: 10 } },
    {
      work: 'the same, each read a cache miss: a new range',
      figure: rate('miss'),
      beside: plainRoute,
      target: { atLeast: 1.2 },
    },
    {
      work: 'the same, each read a cache miss: the first after a sync',
      figure: rate('afterSync'),
      beside: plainRoute,
      target: { atLeast: 1.2 },
    },
    {
      work: 'the same, each read a cache miss: a connection’s first in the process',
      figure: { value: median(cold.firstRead), unit: 'req/s' },
      beside: { ...plainRoute, value: median(cold.plain) },
      target: { atLeast: 1.2 },
    },
  ];
}

/** A new process warms up on a fifth of the tenants, and then reads each of the others once. */
async function firstReads(fleet: Fleet, duration: number): Promise<number> {
  const { deployment, tenants } = fleet;
  const known = tenants.length / 5;
  await using service = await deployment.serve();
  await load(deployment.url, { duration }, (n) => fleet.miss(n % known));
  return await load(deployment.url, { amount: tenants.length - known }, (n) =>
    fleet.read(known + n),
  );
}

async function copyForBaselines(fleet: Fleet, key: DataKey): Promise<void> {
  const { deployment } = fleet;
  await createBaselineTables(deployment.database.migrationUrl);
  for (const [number, { id: tenantId, connectionId }] of fleet.tenants.entries()) {
    const items = itemsOf(await bodyOf(deployment.url, fleet.read(number)));
    assert.equal(items.length, EVENTS_EACH);
    await deployment.query(...insertion({ tenantId, connectionId }, key, items));
  }
  await deployment.settle();
}

async function bodyOf(url: string, { path, apiKey }: Read): Promise<string> {
  const response = await fetch(url + path, { headers: { authorization: `Bearer ${apiKey}` } });
  const body = await response.text();
  assert.equal(response.status, 200, body);
  return body;
}

function itemsOf(body: string): StoredEvent[] {
  return (JSON.parse(body) as { items: StoredEvent[] }).items;
}
