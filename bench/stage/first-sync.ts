import assert from 'node:assert/strict';
import { timed } from '../measure/samples.ts';
import type { Deployment } from './deployment.ts';
import type { Operator } from './operator.ts';

export interface Calendar {
  readonly account: string;
  readonly events: number;
}

export async function addCalendar(deployment: Deployment, events: number): Promise<Calendar> {
  const account = `events-${events}@example.com`;
  await deployment.google.call('addAccount', account, { events });
  return { account, events };
}

/** The milliseconds from a new tenant's choice of the calendar until its sync is idle. */
export async function firstSync(
  deployment: Deployment,
  operator: Operator,
  { account, events }: Calendar,
): Promise<number> {
  const { id, host, connectionId } = await operator.connect(account, 'calendar-not-picked');
  const { member } = await host.signIn();
  const path = `/connections/${connectionId}`;

  const ms = await timed(async () => {
    await member.json('PUT', `${path}/calendar`, { calendarId: account });
    await deployment.syncsEnded(10);
  });

  const { sync } = await host.json<{ sync: { state: string } }>('GET', path);
  assert.equal(sync.state, 'idle');
  const cached = 'select count(*) from grantkeeper.cached_events where tenant_id = $1';
  assert.equal(await deployment.number(cached, [id]), events);
  return ms;
}
