import { isDeepStrictEqual } from 'node:util';
import type { Steps } from '../steps.js';
import { type Contact, linkedTo, orphaned, restored, viewOf } from './contact.js';
import { match, type PersonChange } from './match.js';

export interface ImportCounts {
  readonly imported: number;
  readonly updated: number;
  /** Unchanged, empty, unreadable, or deleted by the member. */
  readonly skipped: number;
  readonly unlinked: number;
}

export const NO_COUNTS: ImportCounts = { imported: 0, updated: 0, skipped: 0, unlinked: 0 };

export function sum(a: ImportCounts, b: Partial<ImportCounts>): ImportCounts {
  return {
    imported: a.imported + (b.imported ?? 0),
    updated: a.updated + (b.updated ?? 0),
    skipped: a.skipped + (b.skipped ?? 0),
    unlinked: a.unlinked + (b.unlinked ?? 0),
  };
}

/** What one page of Google's asks of the stored contacts. */
export interface Merge {
  readonly changed: readonly Contact[];
  /** The ids of the linked contacts that Google still has as they are. */
  readonly unchanged: readonly string[];
  readonly counts: ImportCounts;
  /** The page has more changes than there was room for. */
  readonly more: boolean;
}

export interface MergeRules {
  /** The connection whose account the page is from. */
  readonly connectionId: string;
  /** How many contacts may still be imported or updated. */
  readonly room: number;
  /** The ids of the contacts that this pass has met before. */
  readonly counted: ReadonlySet<string>;
  readonly newContact: () => Contact;
}

/** Merging a page again changes nothing, so an import that ran out of room simply reads it anew. */
export function* merge(
  candidates: readonly Contact[],
  changes: readonly PersonChange[],
  { connectionId, room, counted, newContact }: MergeRules,
): Steps<Merge> {
  const { matches, gone } = yield* match(candidates, changes, connectionId, counted);
  const changed = gone.map((contact) => orphaned(contact, connectionId));
  const unchanged = [];
  const counts = { ...NO_COUNTS, unlinked: gone.filter(({ dismissed }) => !dismissed).length };
  let useless = changes.filter(({ kind }) => kind === 'unreadable').length;
  let more = false;

  for (const [{ person }, found] of matches) {
    const contact = found?.contact;
    const next = linkedTo(found?.isCertain ? restored(found.contact) : (contact ?? newContact()), {
      ...person,
      connectionId,
    });
    if (contact && isDeepStrictEqual(next, contact)) {
      unchanged.push(contact.id);
      if (!counted.has(contact.id)) counts.skipped += 1;
    } else if (!contact && viewOf(next).name === null) {
      useless += 1;
    } else if (counts.imported + counts.updated >= room) {
      more = true;
    } else if (found?.displaces) {
      changed.push(next, linkedTo(newContact(), found.displaces));
      counts.imported += 1;
    } else {
      changed.push(next);
      counts[next.dismissed ? 'skipped' : contact ? 'updated' : 'imported'] += 1;
    }
    yield;
  }
  // The useless leave no trace, so only the import that finishes the page counts them.
  return { changed, unchanged, counts: sum(counts, { skipped: more ? 0 : useless }), more };
}
