import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Line } from '../measure/report.ts';
import { alternate, median, percentile, timed } from '../measure/samples.ts';
import { until } from '../measure/until.ts';
import { Deployment } from '../stage/deployment.ts';
import { EVENTS_EACH } from '../stage/fleet.ts';
import { Operator } from '../stage/operator.ts';
import type { Stage } from '../stage/stage.ts';

const ACCOUNT = 'owner@example.com';
/** Lets the worker finish its job and fall asleep, so that each ping has to wake it. */
const REST_MS = 20;

export async function ping(stage: Stage): Promise<Line[]> {
  const { pings } = stage.sizes;
  await using deployment = await Deployment.create(stage, { GRANTKEEPER_PUSH: 'on' });
  await using service = await deployment.serve();
  await using operator = await Operator.open(deployment);
  const { google } = deployment;

  await google.call('addAccount', ACCOUNT, { events: EVENTS_EACH });
  const { id: tenantId, connectionId, host } = await operator.connect(ACCOUNT, 'calendar');
  await deployment.syncsEnded(10);
  const [channel] = await google.call('channels');
  assert.ok(channel, 'The first sync opened no channel.');
  // From here on a change sends no ping by itself.
  await google.call('configure', { pings: 'lost' });

  const change = async (): Promise<string> => {
    await deployment.syncsEnded(2);
    await setTimeout(REST_MS);
    const title = randomUUID();
    await google.call('retitleFirstEvent', ACCOUNT, title);
    return title;
  };
  const canRead = async (title: string): Promise<boolean> => {
    const path = `/connections/${connectionId}/events?limit=1`;
    const { items } = await host.json<{ items: { title: string }[] }>('GET', path);
    return items[0]?.title === title;
  };

  const contenders = {
    pinged: async () => {
      const title = await change();
      return timed(async () => {
        assert.equal(await google.call('ping', channel.id), 204);
        await until('the change can be read', 3, () => canRead(title));
      });
    },
    direct: async () => {
      const title = await change();
      // Due, but with no job that would wake the worker.
      const [due] = await deployment.query<{ id: string }>(
        `update grantkeeper.calendar_syncs set due_at = now() - interval '1 second' returning id`,
      );
      assert.ok(due);
      const ms = await timed(() => operator.runSync(tenantId, due.id));
      assert.ok(await canRead(title), 'The direct sync did not bring the change.');
      return ms;
    },
  };
  await alternate(pings / 5, contenders);
  const { pinged, direct } = await alternate(pings, contenders);

  return [
    {
      work: 'push ping until the change can be read, p95',
      figure: { value: percentile(pinged, 95), unit: 'ms' },
      beside: { name: 'the same sync called directly', value: percentile(direct, 95), unit: 'ms' },
      target: { atMost: 5 },
      note: `${pings} of each; medians ${median(pinged).toFixed(1)} and ${median(direct).toFixed(1)} ms`,
    },
  ];
}
