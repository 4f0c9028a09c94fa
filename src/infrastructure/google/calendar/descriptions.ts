import { LRUCache } from 'lru-cache';
import { keepsText, type Keeping } from '../../../domain/calendar/keeping.js';
import { overlap, type Period } from '../../../domain/time.js';
import { plainText } from './plain-text.js';
import type { EventSource } from './read-event.js';

/** Room for 500 different descriptions of the greatest length that Google allows. */
const REMEMBERED_CHARACTERS = 4_000_000;
/** Without either, a description has nothing to convert. */
const MARKUP = /[<&]/;

/**
 * Reads the descriptions of one listing. Every instance of a series repeats its description, and
 * a delta brings instances that lie years outside the window.
 */
export function descriptionsIn(
  { window, keeping }: { readonly window: Period; readonly keeping: Keeping },
  convert = plainText,
): NonNullable<EventSource['describe']> {
  const known = new LRUCache<string, { text: string | null }>({
    maxSize: REMEMBERED_CHARACTERS,
    sizeCalculation: (_converted, description) => description.length,
    memoMethod: (description) => ({ text: convert(description) }),
  });
  return (description, { isPrivate, period }) => {
    if (!keepsText(keeping, isPrivate) || !overlap(period, window)) return null;
    return MARKUP.test(description) ? known.memo(description).text : description;
  };
}
