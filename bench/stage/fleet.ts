import assert from 'node:assert/strict';
import { meetingId, RANGE } from '../data/meetings.ts';
import type { Read } from '../measure/load.ts';
import { Deployment } from './deployment.ts';
import type { Build } from './builds.ts';
import type { ConnectedTenant } from './operator.ts';
import type { Stage } from './stage.ts';

export const EVENTS_EACH = 50;
const CONNECTING_AT_ONCE = 6;

/** Tenants with a synced calendar each. Connecting them is slow, so the rows share them. */
export class Fleet {
  readonly deployment: Deployment;
  readonly tenants: readonly ConnectedTenant[];
  private misses = 0;

  private constructor(deployment: Deployment, tenants: readonly ConnectedTenant[]) {
    this.deployment = deployment;
    this.tenants = tenants;
  }

  /** With no process of the product running, no poll due, and the sweeps paused. */
  static async of(stage: Stage, size: number, other?: Build): Promise<Fleet> {
    const { deployment, tenants } = await (other
      ? emptyFleet(stage, other)
      : stage.shared(emptyFleet));
    await postponePolls(deployment);
    await deployment.pauseSweeps(true);
    if (tenants.length < size) await grow(deployment, tenants, size);
    await postponePolls(deployment);
    await deployment.settle();
    return new Fleet(deployment, tenants.slice(0, size));
  }

  /** Goes round the tenants. */
  tenant(number: number): ConnectedTenant {
    const tenant = this.tenants[number % this.tenants.length];
    assert.ok(tenant);
    return tenant;
  }

  read(number: number, to = RANGE.to): Read {
    const { connectionId, host, account } = this.tenant(number);
    const range = `from=${RANGE.from.toISOString()}&to=${to.toISOString()}`;
    return {
      path: `/api/v1/connections/${connectionId}/events?${range}`,
      apiKey: host.token,
      expects: meetingId(account, EVENTS_EACH - 1),
    };
  }

  /** The same events, by a range that nobody has asked for yet. */
  miss(number: number): Read {
    return this.read(number, new Date(RANGE.to.getTime() + ++this.misses));
  }
}

async function emptyFleet(
  stage: Stage,
  build?: Build,
): Promise<{ deployment: Deployment; tenants: ConnectedTenant[] }> {
  return { deployment: await Deployment.create(stage, {}, build), tenants: [] };
}

async function grow(
  deployment: Deployment,
  tenants: ConnectedTenant[],
  size: number,
): Promise<void> {
  await using worker = await deployment.worker();
  await using operator = await deployment.build.operator(deployment);
  let next = tenants.length;
  const connectSome = async (): Promise<void> => {
    while (next < size) {
      const account = `owner-${next++}@example.com`;
      await deployment.google.call('addAccount', account, { events: EVENTS_EACH });
      tenants.push(await operator.connect(account, 'calendar'));
    }
  };
  await Promise.all(Array.from({ length: CONNECTING_AT_ONCE }, connectSome));
  await deployment.syncsEnded(100);
  const cached = await deployment.number('select count(*) from grantkeeper.cached_events');
  assert.equal(cached, size * EVENTS_EACH);
}

async function postponePolls(deployment: Deployment): Promise<void> {
  await deployment.query(`update grantkeeper.calendar_syncs set due_at = now() + interval '1 day'`);
}
