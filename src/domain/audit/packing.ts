import { awaitsFinish, isFinish } from '../log/events.js';
import type { LogEntry } from '../log/log-entry.js';
import type { Steps } from '../steps.js';
import { after, DAY } from '../time.js';
import type { StoredRow } from './audit-row.js';

export const USUAL_PACK_AFTER_DAYS = 35;

/** The log is packed, and its packed rows are replayed, in spans that end at the multiples of this. */
export const SPAN = 50_000;
const LONGEST_RUN = 64;

export function endOfSpan(position: number): number {
  return Math.ceil(position / SPAN) * SPAN;
}

/**
 * The streams among these entries that are not packed: a connection's, which is read for every
 * command, and those whose finish may yet come.
 */
export function* stayingStreams(entries: readonly LogEntry[], now: Date): Steps<string[]> {
  const finished = new Set<string>();
  for (const entry of entries) {
    if (isFinish(entry)) finished.add(entry.stream);
    yield;
  }
  // A read that was the only one of its hour gets no count, so it cannot be waited for for ever.
  const mayFinish = ({ type, at }: LogEntry): boolean =>
    type !== 'DataRead' || now < after(new Date(at), DAY);
  const staying = [];
  for (const entry of entries) {
    const isOpen = awaitsFinish(entry) && !finished.has(entry.stream) && mayFinish(entry);
    if (isOpen || entry.type === 'Connected') staying.push(entry.stream);
    yield;
  }
  return staying;
}

/**
 * Groups the rows of one span that no filter but time and position can tell apart. A run stays
 * within its span and its UTC day, which bounds the search for those that lie across a page's edge.
 */
export function* runsOf(rows: readonly StoredRow[]): Steps<StoredRow[][]> {
  const runs: StoredRow[][] = [];
  const growing = new Map<string, StoredRow[]>();
  for (const row of rows) {
    const { at, kind, action, outcome, provider, routine, actor, target } = row;
    const day = Math.floor(at.getTime() / DAY);
    const sort = JSON.stringify([day, kind, action, outcome, provider, routine, actor, target]);
    const run = growing.get(sort) ?? [];
    if (run.push(row) === 1) runs.push(run);
    if (run.length < LONGEST_RUN) growing.set(sort, run);
    else growing.delete(sort);
    yield;
  }
  return runs;
}
