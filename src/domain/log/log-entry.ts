import { hash } from 'node:crypto';
import type { Steps } from '../steps.js';
import { canonicalJson } from './canonical-json.js';
import type { Actor } from './origin.js';

export const TARGET_KINDS = [
  'tenant',
  'api-key',
  'member',
  'sign-in',
  'consent',
  'connection',
  'attachment',
] as const;

/** What an entry is about. */
export interface Target {
  readonly kind: (typeof TARGET_KINDS)[number];
  readonly id: string;
}

/** An entry exactly as it was written and hashed. Its `EntryTypes` read the event out of it. */
export interface LogEntry {
  readonly tenantId: string;
  readonly position: number;
  readonly stream: string;
  readonly version: number;
  readonly type: string;
  readonly schemaVersion: number;
  readonly at: string;
  readonly actor: Actor;
  readonly target: Target;
  readonly requestId: string;
  readonly data: object;
  readonly prevHash: string | null;
  readonly hash: string;
}

/** The last entry of a tenant's log; position 0 while it is empty. */
export interface Head {
  readonly position: number;
  readonly hash: string | null;
}

export type UnchainedEntry = Omit<LogEntry, 'position' | 'prevHash' | 'hash'>;

/** An entry of a transaction that is still open. Its place in the log is not known yet. */
export type NewEntry = Omit<UnchainedEntry, 'version'>;

export function streamOf({ kind, id }: { kind: string; id: string }): string {
  return `${kind}-${id}`;
}

export function chain(head: Head, entries: readonly UnchainedEntry[]): LogEntry[] {
  let previous = head;
  return entries.map((unchained) => {
    const content = { ...unchained, position: previous.position + 1, prevHash: previous.hash };
    const entry = { ...content, hash: hashOf(content) };
    previous = entry;
    return entry;
  });
}

/** The positions after one and up to another, with the hashes at their two ends. */
export interface SegmentEnds {
  readonly after: number;
  readonly until: number;
  readonly prevHash: string | null;
  readonly hash: string;
}

/** One that was packed has no hashes. One that stayed in the table has its own. */
export type SegmentEntry = Omit<LogEntry, 'hash'> & { readonly hash: string | null };

/**
 * Computes the hashes that packing has dropped. If they do not lead to the segment's end, any of
 * its entries may have been changed, so none of them is given a hash that would vouch for it.
 */
export function* unpack(ends: SegmentEnds, stored: readonly SegmentEntry[]): Steps<LogEntry[]> {
  let prevHash = ends.prevHash;
  let holds = stored.length === ends.until - ends.after;
  const entries = [];
  for (const { hash: own, ...content } of stored) {
    if (own === null) content.prevHash = prevHash;
    holds &&= content.prevHash === prevHash;
    entries.push({ ...content, hash: (prevHash = own ?? hashOf(content)) });
    yield;
  }
  if (holds && prevHash === ends.hash) return entries;
  return stored.map((entry) => ({ ...entry, hash: entry.hash ?? '' }));
}

export function hashOf(content: Omit<LogEntry, 'hash'>): string {
  return hash('sha256', canonicalJson(content));
}
