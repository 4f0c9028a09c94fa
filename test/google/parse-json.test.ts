import * as fc from 'fast-check';
import { parseBody } from '../../src/infrastructure/provider/parse-json.js';

/** Over a megabyte, in which the pieces end at all sorts of places. */
function largePage(item: unknown): string {
  const one = { item, note: 'é“😀\\"]},{' };
  const items = Array(Math.ceil(1_100_000 / JSON.stringify(one).length)).fill(one);
  return JSON.stringify({ items, nextSyncToken: 'last' });
}

it('reads large answers side by side as JSON.parse does', async () => {
  const pages = fc
    .sample(fc.jsonValue({ stringUnit: 'grapheme' }), { seed: 20, numRuns: 8 })
    .map(largePage);
  const read = await Promise.all(pages.map((page) => parseBody(Buffer.from(`\uFEFF${page}`))));
  expect(read.map((one, index) => JSON.stringify(one) === pages[index])).toEqual(
    Array(8).fill(true),
  );
});

it.each<[string, (page: string) => string]>([
  ['lacks its last brace', (page) => page.slice(0, -1)],
  ['ends after an item', (page) => page.slice(0, page.lastIndexOf('],"next'))],
  ['ends after its list', (page) => page.slice(0, page.lastIndexOf(',"next'))],
  ['goes on after its end', (page) => `${page}{}`],
  ['lacks a comma between items', (page) => page.replace('},{"item"', '}{"item"')],
  ['is a page of HTML', (page) => `<html>${page}</html>`],
])('takes a large answer that %s for no JSON', async (_, spoil) => {
  expect(await parseBody(Buffer.from(spoil(largePage(1))))).toBeUndefined();
});
