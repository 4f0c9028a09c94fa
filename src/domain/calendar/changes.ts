import { overlap, type Period } from '../time.js';
import type { PlacedEvent } from './calendar-event.js';
import { kept, type Keeping } from './keeping.js';

/** One item of a provider's listing. */
export type EventChange =
  | { readonly kind: 'present'; readonly placed: PlacedEvent }
  | { readonly kind: 'deleted'; readonly id: string; readonly seriesId: string | null }
  | { readonly kind: 'unreadable'; readonly id: string | null };

/** What a run of changes asks of the cache. An id is in `kept` or `dropped`, never both. */
export interface ChangeSet {
  readonly kept: readonly PlacedEvent[];
  readonly dropped: readonly string[];
  /**
   * Google reports the end of a series as all of its instances, some of them, or its own id. If
   * the cache still holds instances of one of these, only a full listing can tell which are left.
   */
  readonly doubtedSeries: readonly string[];
  readonly skipped: number;
}

export function toChangeSet(
  changes: readonly EventChange[],
  window: Period,
  keeping: Keeping,
): ChangeSet {
  const latest = new Map<string, PlacedEvent | null>();
  const doubted = new Set<string>();
  let skipped = 0;

  for (const change of changes) {
    if (change.kind === 'present') {
      const { placed } = change;
      const stored = { ...placed, event: kept(placed.event, keeping) };
      latest.set(placed.event.id, overlap(placed.period, window) ? stored : null);
      // A single event keeps its id when it becomes a series, and so does a series made single.
      if (placed.seriesId) latest.set(placed.seriesId, null);
      else doubted.add(placed.event.id);
      continue;
    }
    // An unreadable item is dropped too: what the cache has of it is no longer known to be true.
    if (change.id !== null) latest.set(change.id, null);
    if (change.kind === 'unreadable') skipped += 1;
    else doubted.add(change.seriesId ?? change.id);
  }

  return {
    kept: [...latest.values()].filter((placed) => placed !== null),
    dropped: [...latest].filter(([, placed]) => placed === null).map(([id]) => id),
    doubtedSeries: [...doubted],
    skipped,
  };
}
