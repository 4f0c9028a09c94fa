import assert from 'node:assert/strict';
import { RANGE } from '../data/meetings.ts';
import type { Line } from '../measure/report.ts';
import { alternate, median, timed } from '../measure/samples.ts';
import { until } from '../measure/until.ts';
import { openGateway, type Gateway } from '../stage/gateway.ts';
import { Operator, type ConnectedTenant } from '../stage/operator.ts';
import { quietTenant } from '../stage/quiet-tenant.ts';
import type { Stage } from '../stage/stage.ts';

const HUNG_CALENDARS = 8;
const WAITING_REQUESTS = 520;
const EQUAL_QUESTIONS = 40;
const READS = 200;

/** What a tenant that waits for Google does to another. */
export async function waiting(stage: Stage): Promise<Line[]> {
  await using scene = await openGateway(stage);
  await using service = await scene.serve();
  await using operator = await Operator.open(scene.deployment);
  const quiet = await quietTenant(scene.deployment);
  const connect = async (
    account: string,
    grant: 'calendar' | 'own-calendar',
  ): Promise<ConnectedTenant> => {
    await scene.deployment.google.call('addAccount', account, {});
    const tenant = await operator.connect(account, grant);
    await scene.deployment.syncsEnded(10);
    return tenant;
  };
  const asker = await connect('asker@example.com', 'calendar');
  const owner = await connect('owner@example.com', 'own-calendar');
  await scene.deployment.google.call('configure', { latencyMs: 100 });

  const lines = [
    await equalQuestions(scene, asker),
    await hungCalendars(stage, scene, owner, quiet),
    await waitingRequests(scene, asker, quiet),
  ];
  // It would wait for its calls to time out.
  service.child.kill('SIGKILL');
  return lines;
}

function availability({ host, connectionId }: ConnectedTenant, number: number): Promise<unknown> {
  const to = new Date(RANGE.to.getTime() + number * 60_000).toISOString();
  const range = `from=${RANGE.from.toISOString()}&to=${to}`;
  return host.json('GET', `/connections/${connectionId}/availability?${range}`);
}

async function equalQuestions({ deployment }: Gateway, asker: ConnectedTenant): Promise<Line> {
  const callsFor = async (askers: number): Promise<Line['figure']> => {
    await Promise.all(Array.from({ length: askers }, () => availability(asker, -askers)));
    return { value: (await deployment.google.call('takeFreeBusyCalls')).length, unit: 'calls' };
  };
  return {
    work: `${EQUAL_QUESTIONS} equal availability questions at once`,
    beside: { name: 'one', ...(await callsFor(1)) },
    figure: await callsFor(EQUAL_QUESTIONS),
    target: { atMost: 1 },
  };
}

async function hungCalendars(
  { sizes }: Stage,
  { deployment, upstream }: Gateway,
  owner: ConnectedTenant,
  quiet: ConnectedTenant,
): Promise<Line> {
  const calendarIds = Array.from({ length: HUNG_CALENDARS }, (_, n) => `hung-${n}@example.com`);
  for (const id of calendarIds)
    await deployment.google.call('addBusyCalendar', owner.account, id, []);
  const { member } = await owner.host.signIn();
  await member.json('PUT', `/connections/${owner.connectionId}/calendars`, { calendarIds });
  await deployment.syncsEnded(10);

  const open = `select count(*) from grantkeeper.calendar_syncs
                where tenant_id = $1 and (requested or run_id is not null)`;
  const sync = (): Promise<number> =>
    timed(async () => {
      await quiet.host.json('POST', `/connections/${quiet.connectionId}/sync`);
      await until(
        'it has synced',
        5,
        async () => (await deployment.number(open, [quiet.id])) === 0,
      );
    });
  const { calm } = await alternate(sizes.auditViews, { calm: sync });
  await upstream.call('fallSilentOn', '/calendars/hung-');
  await member.json('POST', `/connections/${owner.connectionId}/sync`);
  await until('a call hangs', 10, async () => (await upstream.call('unanswered')) > 0);
  const { loaded } = await alternate(sizes.auditViews, { loaded: sync });
  assert.equal(await deployment.number(open, [owner.id]), HUNG_CALENDARS);

  return {
    work: `the slowest sync, while a neighbour has ${HUNG_CALENDARS} calendars that time out`,
    figure: { value: Math.max(...loaded), unit: 'ms' },
    beside: { name: 'calm, the median', value: median(calm), unit: 'ms' },
    target: { atMost: 3 },
  };
}

async function waitingRequests(
  { upstream }: Gateway,
  asker: ConnectedTenant,
  quiet: ConnectedTenant,
): Promise<Line> {
  await upstream.call('fallSilentOn', '/freeBusy');
  let ended = 0;
  for (let number = 0; number < WAITING_REQUESTS; number += 1)
    availability(asker, number).catch(() => (ended += 1));

  // From the first moment, since the neighbour's requests have to get through the database first.
  let refused = 0;
  const read = (): Promise<unknown> =>
    quiet.host.json('GET', `/connections/${quiet.connectionId}/events`).catch(() => (refused += 1));
  await until('they all wait', 0, async () => {
    await read();
    return (await upstream.call('unanswered')) + ended >= WAITING_REQUESTS;
  });
  await Promise.all(Array.from({ length: READS }, read));
  assert.ok(ended < WAITING_REQUESTS / 20, `${ended} of the neighbour's requests did not wait.`);
  return {
    work: `reads that are refused, while a neighbour has ${WAITING_REQUESTS} requests waiting for Google`,
    figure: { value: refused, unit: 'reads' },
    target: { notOver: 0 },
    note: `of more than ${READS}. The neighbour itself was refused ${ended} times.`,
  };
}
