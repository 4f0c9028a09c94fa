import * as fc from 'fast-check';
import { parseBody, parseJson } from '../../src/infrastructure/provider/parse-json.js';

/** Makes any text large enough to be read item by item. */
const padded = (text: string) => Buffer.from(text + ' '.repeat(1024 * 1024 + 1));

const PAGE = JSON.stringify({
  items: [{ note: 'é😀\\"]},{\\', deep: [[{}]] }, [0], 1, { id: 'b' }],
  byName: { a: { b: [] } },
  nextSyncToken: 'last',
});

it('reads a large answer as JSON.parse does', async () => {
  const value = fc.jsonValue({ maxDepth: 3 });
  await fc.assert(
    fc.asyncProperty(fc.array(value), value, async (items, other) => {
      const text = JSON.stringify({ items, other });
      expect(JSON.stringify(await parseBody(padded(`\uFEFF${text}`)))).toBe(text);
    }),
    { seed: 1, numRuns: 50 },
  );
});

it('takes no part of a large answer for the whole, and overlooks no missing character', async () => {
  for (let at = 0; at <= PAGE.length; at += 1) {
    for (const text of [PAGE.slice(0, at), PAGE.slice(0, at) + PAGE.slice(at + 1)].map((one) =>
      one.toWellFormed(),
    ))
      expect([text, await parseBody(padded(text))]).toEqual([text, parseJson(text)]);
  }
});
