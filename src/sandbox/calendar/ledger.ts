import type { EventResource } from './event-resource.js';
import type { Span } from './event-time.js';

/** Anything that a listing can hold: an event, a tombstone or an unreadable item. */
export type ListedItem = Readonly<Record<string, unknown> & { id: string }>;

/** Never changed once written, so an array of entries is a snapshot. */
export type Entry = {
  /** The calendar's version when this was written. */
  readonly version: number;
  readonly updatedAt: number;
  readonly span: Span;
} & (
  | { readonly type: 'event'; readonly item: EventResource }
  | { readonly type: 'tombstone' | 'raw'; readonly item: ListedItem }
);

/** The latest entry for each id, in the order of writing. */
export class Ledger {
  private readonly entries = new Map<string, Entry>();
  private readonly usedIds = new Set<string>();

  get(id: string): Entry | undefined {
    return this.entries.get(id);
  }

  /** The entry, unless it is a tombstone. */
  live(id: string): Entry | undefined {
    const entry = this.get(id);
    return entry?.type === 'tombstone' ? undefined : entry;
  }

  /** Stays true after the entry is erased. */
  hasUsed(id: string): boolean {
    return this.usedIds.has(id);
  }

  write(entry: Entry): void {
    this.usedIds.add(entry.item.id);
    this.entries.delete(entry.item.id);
    this.entries.set(entry.item.id, entry);
  }

  /** Leaves no tombstone, so no delta tells of it. */
  erase(id: string): void {
    this.entries.delete(id);
  }

  all(): Entry[] {
    return [...this.entries.values()];
  }
}
