import assert from 'node:assert/strict';
import { count, type Line } from '../measure/report.ts';
import { alternate, median, timed } from '../measure/samples.ts';
import { until } from '../measure/until.ts';
import { Deployment } from '../stage/deployment.ts';
import { Operator } from '../stage/operator.ts';
import type { Stage } from '../stage/stage.ts';

export async function contacts(stage: Stage): Promise<Line[]> {
  const { small, large } = stage.sizes.contacts;
  await using deployment = await Deployment.create(stage, {
    GRANTKEEPER_CAPABILITIES: 'calendar.read,contacts.read',
  });
  await using service = await deployment.serve();
  await using operator = await Operator.open(deployment);
  for (const size of [small, large]) {
    await deployment.google.call('addAccount', accountWith(size), { contacts: size });
  }

  await firstImport(deployment, operator, small);
  const seconds = await alternate(stage.sizes.rounds, {
    small: () => firstImport(deployment, operator, small),
    large: () => firstImport(deployment, operator, large),
  });
  return [
    {
      work: `import of ${count(large)} contacts`,
      figure: { value: median(seconds.large), unit: 's' },
      beside: { name: `${count(small)} contacts`, value: median(seconds.small), unit: 's' },
      target: { atMost: 12 },
    },
  ];
}

function accountWith(size: number): string {
  return `contacts-${size}@example.com`;
}

async function firstImport(
  deployment: Deployment,
  operator: Operator,
  size: number,
): Promise<number> {
  const tenant = await operator.connect(accountWith(size), 'contacts');
  const { member } = await tenant.host.signIn();

  // The request itself looks only four times a second, which would blur the small import.
  const ended = `select count(*) from grantkeeper.audit_rows
                 where tenant_id = $1 and action in ('contacts.imported', 'contacts.import_failed')`;
  const [ms] = await Promise.all([
    timed(() =>
      until('the import ends', 10, async () => (await deployment.number(ended, [tenant.id])) > 0),
    ),
    member.json('POST', '/contacts/import'),
  ]);

  const { state, imported } = await member.json<{ state: string; imported: number }>(
    'GET',
    '/contacts/import',
  );
  assert.deepEqual({ state, imported }, { state: 'done', imported: size });
  return ms / 1000;
}
