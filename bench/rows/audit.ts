import assert from 'node:assert/strict';
import type { History } from '../data/history.ts';
import { count, type Line } from '../measure/report.ts';
import { alternate, median, timed } from '../measure/samples.ts';
import { DAY } from '../product/domain.js';
import { largeLog, smallLog, type LongLog } from '../stage/long-logs.ts';
import type { Stage } from '../stage/stage.ts';

const PAGE = 50;

const FILTERS: Record<string, (history: History) => string> = {
  kind: () => 'kind=data',
  action: () => 'action=sync.requested',
  outcome: () => 'outcome=failed',
  actorId: ({ rareMemberId }) => `actorId=${rareMemberId}`,
  connectionId: ({ rareConnectionId }) => `connectionId=${rareConnectionId}`,
  'an old day': (history) => `from=${day(history, 1)}&to=${day(history, 2)}`,
  'an old `to`': (history) => `to=${day(history, 2)}`,
  'kind and outcome': () => 'kind=sync&outcome=failed',
};

type View = () => Promise<number>;

interface Comparison {
  readonly small: number;
  readonly large: number;
}

export async function audit(stage: Stage): Promise<Line[]> {
  const { entries, auditViews } = stage.sizes;
  const small = await stage.shared(smallLog);
  const large = await stage.shared(largeLog);
  await using smallService = await small.deployment.serve();
  await using largeService = await large.deployment.serve();

  const compare = async (views: Record<keyof Comparison, View>): Promise<Comparison> => {
    await alternate(auditViews / 3, views);
    const times = await alternate(auditViews, views);
    return { small: median(times.small), large: median(times.large) };
  };
  const line = (work: string, times: Comparison, note: string): Line => ({
    work,
    figure: { value: times.large, unit: 'ms' },
    beside: { name: `${count(entries.small)} entries`, value: times.small, unit: 'ms' },
    target: { atMost: 2 },
    note,
  });

  const filtered = [];
  for (const [name, query] of Object.entries(FILTERS)) {
    const times = await compare({
      small: apiView(small, query(small.history)),
      large: apiView(large, query(large.history)),
    });
    filtered.push({ name, times, ratio: times.large / times.small });
  }
  const [worst, ...others] = filtered.toSorted((a, b) => b.ratio - a.ratio);
  assert.ok(worst);
  const page = await compare({ small: await htmlView(small), large: await htmlView(large) });

  const ratios = others.map(({ name, ratio }) => `${name} ${ratio.toFixed(2)}`).join(', ');
  return [
    line(
      `an audit page, filtered, in a log of ${count(entries.large)} entries`,
      worst.times,
      `the worst filter: ${worst.name}; the others: ${ratios}`,
    ),
    line('the same as HTML', page, 'filtered by outcome'),
  ];
}

function day({ began }: History, number: number): string {
  return new Date(began.getTime() + number * DAY).toISOString();
}

function apiView({ tenant }: LongLog, query: string): View {
  return () =>
    timed(async () => {
      const path = `/audit?limit=${PAGE}&${query}`;
      const { items } = await tenant.host.json<{ items: unknown[] }>('GET', path);
      assert.equal(items.length, PAGE, `${query} did not fill a page.`);
    });
}

async function htmlView({ deployment, tenant }: LongLog): Promise<View> {
  const { link } = await tenant.host.signIn();
  const { headers } = await fetch(link, { redirect: 'manual' });
  const cookie = headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');

  return () =>
    timed(async () => {
      const url = `${deployment.url}/admin/google/audit?outcome=failed`;
      const response = await fetch(url, { headers: { cookie }, redirect: 'manual' });
      const html = await response.text();
      assert.equal(response.status, 200);
      assert.equal(html.match(/href="\/admin\/google\/audit\/\d+"/g)?.length, PAGE);
      assert.ok(html.includes('Intact'), 'The page finds the chain broken.');
      assert.ok(!html.includes('differs from the log'), 'The page finds a wrong row.');
    });
}
