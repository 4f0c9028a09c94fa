import { isDeepStrictEqual } from 'node:util';
import type { Steps } from '../steps.js';
import type { StoredRow } from './audit-row.js';
/** The position of the first row that is missing, added or changed. */
export function* firstDifference(
  expected: readonly StoredRow[],
  stored: readonly StoredRow[],
): Steps<number | null> {
  for (let index = 0; index < Math.max(expected.length, stored.length); index += 1) {
    const [wanted, found] = [expected[index], stored[index]];
    if (!isDeepStrictEqual(wanted, found)) {
      return Math.min(wanted?.position ?? Infinity, found?.position ?? Infinity);
    }
    yield;
  }
  return null;
}
