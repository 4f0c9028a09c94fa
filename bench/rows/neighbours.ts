import assert from 'node:assert/strict';
import { randomInt } from 'node:crypto';
import { History } from '../data/history.ts';
import { count, type Line } from '../measure/report.ts';
import type { Crowd } from '../stage/crowd.ts';
import { Deployment } from '../stage/deployment.ts';
import { openGateway } from '../stage/gateway.ts';
import { longLog } from '../stage/long-logs.ts';
import { Operator } from '../stage/operator.ts';
import { beside, quietTenant } from '../stage/quiet-tenant.ts';
import { Remote } from '../stage/remote.ts';
import type { Stage } from '../stage/stage.ts';
import { changeAnEvent, fillShelf, wholeFeed } from './growth.ts';

const CROWD = new URL('../stage/crowd.ts', import.meta.url);
const AT_ONCE = 4;
const FLOOD = 100;
const YEAR_OF_SLOTS = 'from=2040-01-01&to=2041-01-01&slotMinutes=15';

/** What one tenant's heavy work does to another's cached reads. */
export async function neighbours(stage: Stage): Promise<Line[]> {
  await using crowd = await Remote.start<Crowd>(stage.processes, CROWD);
  return [
    ...(await besideMuchData(stage, crowd)),
    ...(await besideFlood(stage, crowd)),
    ...(await besideBundle(stage, crowd)),
  ];
}

async function besideMuchData(stage: Stage, crowd: Remote<Crowd>): Promise<Line[]> {
  const { feedEvents, contacts } = stage.sizes;
  await using deployment = await Deployment.create(stage, {
    GRANTKEEPER_CAPABILITIES: 'calendar.read,contacts.read',
  });
  await using service = await deployment.serve();
  await using operator = await Operator.open(deployment);
  const heavy = await fillShelf(deployment, operator, {
    events: feedEvents,
    contacts: contacts.large,
  });
  const withHtml = 'html@example.com';
  await deployment.google.call('addAccount', withHtml, { events: feedEvents / 4, html: true });

  const withContacts = 'contacts@example.com';
  await deployment.google.call('addAccount', withContacts, { contacts: contacts.small });

  const several = (work: () => Promise<unknown>): Promise<unknown> =>
    Promise.all(Array.from({ length: AT_ONCE }, work));
  return await beside(stage, await quietTenant(deployment), {
    'polls a large feed that keeps changing': async () => {
      await changeAnEvent(deployment, heavy);
      await several(() => wholeFeed(heavy.feedUrl));
    },
    'searches many contacts': () =>
      several(() => heavy.member.json('GET', `/contacts?limit=50&q=${randomInt(1000)}`)),
    'asks for a year of slots': () =>
      several(() =>
        crowd.call(
          'download',
          deployment.url,
          heavy.host.token,
          `/connections/${heavy.connectionId}/availability?${YEAR_OF_SLOTS}`,
        ),
      ),
    'first syncs events with HTML': async () => {
      await operator.connect(withHtml, 'calendar');
      await deployment.syncsEnded(50);
    },
    'imports contacts': async () => {
      const { member } = await (await operator.connect(withContacts, 'contacts')).host.signIn();
      const { state } = await member.json<{ state: string }>('POST', '/contacts/import');
      assert.equal(state, 'done');
    },
  });
}

async function besideFlood(stage: Stage, crowd: Remote<Crowd>): Promise<Line[]> {
  await using scene = await openGateway(stage);
  await using service = await scene.serve();
  const { deployment, pass } = scene;
  return await beside(stage, await quietTenant(deployment), {
    [`floods the gateway over ${FLOOD} connections`]: () =>
      crowd.call('flood', deployment.url, pass, FLOOD, stage.sizes.readSeconds),
  });
}

async function besideBundle(stage: Stage, crowd: Remote<Crowd>): Promise<Line[]> {
  const entries = stage.sizes.entries.large / 10;
  const log = await longLog(stage, new History(entries));
  await using deployment = log.deployment;
  await using service = await deployment.serve();
  return await beside(stage, await quietTenant(deployment), {
    [`makes a bundle of ${count(entries)} entries`]: () =>
      crowd.call('download', deployment.url, log.tenant.host.token, '/audit/evidence'),
  });
}
