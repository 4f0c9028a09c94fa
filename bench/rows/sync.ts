import assert from 'node:assert/strict';
import type { SyncScript } from '../baselines/sync-script.ts';
import { createBaselineTables } from '../baselines/tables.ts';
import { count, type Figure, type Line } from '../measure/report.ts';
import { alternate, median } from '../measure/samples.ts';
import { Deployment } from '../stage/deployment.ts';
import { addCalendar, firstSync } from '../stage/first-sync.ts';
import { Operator } from '../stage/operator.ts';
import { Remote } from '../stage/remote.ts';
import type { Stage } from '../stage/stage.ts';

const SCRIPT = new URL('../baselines/sync-script.ts', import.meta.url);

export async function sync(stage: Stage): Promise<Line[]> {
  const events = stage.sizes.events.small;
  await using deployment = await Deployment.create(stage);
  await createBaselineTables(deployment.database.migrationUrl);
  await using service = await deployment.serve();
  await using operator = await Operator.open(deployment);
  await using script = await Remote.start<SyncScript>(stage.processes, SCRIPT);

  const calendar = await addCalendar(deployment, events);
  const job = {
    databaseUrl: deployment.database.runtimeUrl,
    google: await deployment.google.call('env'),
    refreshToken: await deployment.google.call('refreshToken', calendar.account, 'calendar'),
    calendarId: calendar.account,
  };
  const contenders = {
    product: () => firstSync(deployment, operator, calendar),
    script: async () => {
      const { ms, tenantId } = await script.call('sync', job);
      const stored = 'select count(*) from baseline.events where tenant_id = $1';
      assert.equal(await deployment.number(stored, [tenantId]), events);
      return ms;
    },
  };
  await alternate(1, contenders);
  const times = await alternate(stage.sizes.readRounds, contenders);

  const rate = (ms: number[]): Figure => ({
    value: (events * 1000) / median(ms),
    unit: 'events/s',
  });
  return [
    {
      work: `first sync of ${count(events)} events`,
      figure: rate(times.product),
      beside: { name: 'a script: page, encrypt, insert', ...rate(times.script) },
      target: { atLeast: 0.7 },
    },
  ];
}
