import assert from 'node:assert/strict';
import { randomInt, randomUUID } from 'node:crypto';
import { RANGE } from '../data/meetings.ts';
import type { Line } from '../measure/report.ts';
import { alternate, median, timed } from '../measure/samples.ts';
import { until } from '../measure/until.ts';
import { forgetPeakMemory, memoryOf } from '../measure/usage.ts';
import type { Api } from '../stage/api.ts';
import { Deployment } from '../stage/deployment.ts';
import { Operator } from '../stage/operator.ts';
import type { Stage } from '../stage/stage.ts';
interface Shelf {
  readonly host: Api;
  readonly member: Api;
  readonly connectionId: string;
  readonly account: string;
  readonly feedUrl: string;
}

type Work = (shelf: Shelf) => Promise<number>;

/** The same work on a tenant with some data, and on one with ten times as much. */
export async function growth(stage: Stage): Promise<Line[]> {
  const { rounds, readRounds, pings, feedEvents, contacts } = stage.sizes;
  await using deployment = await Deployment.create(stage, {
    GRANTKEEPER_CAPABILITIES: 'calendar.read,contacts.read',
  });
  await using importer = await deployment.serve();
  await using operator = await Operator.open(deployment);
  const small = await fillShelf(deployment, operator, {
    events: feedEvents / 10,
    contacts: contacts.small,
  });
  const large = await fillShelf(deployment, operator, {
    events: feedEvents,
    contacts: contacts.large,
  });
  await deployment.settle();
  await importer[Symbol.asyncDispose]();

  // In a process that has done nothing else.
  const feedMemory: Work = async ({ feedUrl }) => {
    await using fresh = await deployment.serve();
    forgetPeakMemory(fresh.pid);
    await wholeFeed(feedUrl);
    return memoryOf(fresh.pid, 'VmHWM');
  };
  const peaks = { small: await feedMemory(small), large: await feedMemory(large) };
  await using service = await deployment.serve();

  const compare = async (
    work: string,
    samples: number,
    atMost: number,
    take: Work,
    unit = 'ms',
  ): Promise<Line> => {
    const contenders = { small: () => take(small), large: () => take(large) };
    await alternate(Math.ceil(samples / 5), contenders);
    const found = await alternate(samples, contenders);
    return {
      work: `${work}, at ten times the size`,
      figure: { value: median(found.large), unit },
      beside: { name: 'the small one', value: median(found.small), unit },
      target: { atMost },
    };
  };
  const firstPage: Work = ({ member }) => timed(() => member.json('GET', '/contacts?limit=50'));
  const changedFeed: Work = async (shelf) => {
    await changeAnEvent(deployment, shelf);
    return timed(() => wholeFeed(shelf.feedUrl));
  };
  return [
    await compare('a page of 50 contacts', pings, 2, firstPage),
    await compare('the first such page after an edit', pings / 5, 2, async (shelf) => {
      await shelf.member.json('POST', '/contacts', { name: randomUUID() });
      return firstPage(shelf);
    }),
    await compare('paging through all contacts', readRounds, 12, ({ member }) =>
      timed(() => everyContact(member)),
    ),
    await compare('a whole feed that has changed', rounds, 12, changedFeed),
    {
      work: 'its peak memory',
      figure: { value: peaks.large, unit: 'MiB' },
      beside: { name: 'the small one', value: peaks.small, unit: 'MiB' },
      target: { atMost: 1.5 },
    },
    await compare('an unchanged feed', pings, 2, unchangedFeed),
    await compare('50 events late in the coverage', pings, 2, lateRange),
  ];
}

export async function fillShelf(
  deployment: Deployment,
  operator: Operator,
  size: { events: number; contacts: number },
): Promise<Shelf> {
  const account = `shelf-${size.events}@example.com`;
  await deployment.google.call('addAccount', account, size);
  const { host, connectionId } = await operator.connect(account, 'calendar');
  const { member } = await (await operator.connect(account, 'contacts')).host.signIn();
  await deployment.syncsEnded(50);
  await member.json('POST', '/contacts/import');
  await until(
    'the import ends',
    200,
    async () => (await member.json<{ state: string }>('GET', '/contacts/import')).state === 'done',
  );
  const { url } = await host.json<{ url: string }>('POST', `/connections/${connectionId}/feed`);
  return { host, member, connectionId, account, feedUrl: url };
}

export async function changeAnEvent(
  deployment: Deployment,
  { host, account, connectionId }: Shelf,
): Promise<void> {
  await deployment.google.call('retitleFirstEvent', account, randomUUID());
  await host.json('POST', `/connections/${connectionId}/sync`);
  await deployment.syncsEnded(10);
}

/** It keeps only the end, since decoding all of it would take CPU from the server. */
export async function wholeFeed(url: string): Promise<void> {
  let end = Buffer.alloc(0);
  for await (const chunk of ((await fetch(url)).body ?? []) as AsyncIterable<Uint8Array>)
    end = Buffer.concat([end, chunk.subarray(-20)]).subarray(-20);
  assert.ok(end.toString().endsWith('END:VCALENDAR\r\n'));
}

async function everyContact(member: Api): Promise<void> {
  for (let cursor: string | null = ''; cursor !== null;) {
    const page: { nextCursor: string | null } = await member.json(
      'GET',
      `/contacts?limit=250${cursor && `&cursor=${cursor}`}`,
    );
    cursor = page.nextCursor;
  }
}

async function unchangedFeed({ feedUrl }: Shelf): Promise<number> {
  const headers = {
    'if-none-match': (await fetch(feedUrl, { method: 'HEAD' })).headers.get('etag') ?? '',
  };
  return timed(async () => assert.equal((await fetch(feedUrl, { headers })).status, 304));
}

/** Each range is new, so none is answered from memory. */
function lateRange({ host, connectionId }: Shelf): Promise<number> {
  const from = new Date(RANGE.to.getTime() - 4 * 86_400_000 - randomInt(3_600_000)).toISOString();
  return timed(async () => {
    const { items } = await host.json<{ items: unknown[] }>(
      'GET',
      `/connections/${connectionId}/events?from=${from}&limit=50`,
    );
    assert.ok(items.length > 0);
  });
}
