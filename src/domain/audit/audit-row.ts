import type { AuditKind, EntryTypes, Outcome, StoredFact, Told } from '../log/entry-types.js';
import { isFinish } from '../log/events.js';
import { FromLaterRelease } from '../log/later-release.js';
import type { LogEntry, Target } from '../log/log-entry.js';
import type { Actor } from '../log/origin.js';
import type { CallResult, CallStart } from '../log/provider-call.js';
import type { ProviderReason } from '../log/provider-reason.js';
import type { Provider } from '../log/provider.js';
import { mapInSteps, type Steps } from '../steps.js';

/** One for each action. */
export interface AuditRow {
  readonly position: number;
  readonly at: Date;
  readonly kind: AuditKind;
  readonly action: string;
  readonly outcome: Outcome;
  readonly actor: Actor;
  readonly target: Target;
  readonly requestId: string;
  readonly status: number | null;
  readonly durationMs: number | null;
  readonly summary: string;
  readonly reason: ProviderReason | null;
  /** For a read: how often in that hour, as far as is known. */
  readonly count: number | null;
  /** For a call. */
  readonly provider: Provider | null;
  readonly routine: boolean;
}

/** A row as it is kept. What it tells is read from `source`, which is the entry at `toldBy`. */
export type StoredRow = Omit<AuditRow, keyof Told> & {
  readonly toldBy: number;
  readonly source: StoredFact;
};

const POLLS = ['calendar.events.list', 'people.people.connections.list'];

/** A call's finish is folded into the row of its start, which is `unknown` without one. */
export function* auditRowsOf(types: EntryTypes, entries: readonly LogEntry[]): Steps<StoredRow[]> {
  const finishOf = new Map<string, LogEntry>();
  const starts = [];
  for (const entry of entries) {
    if (isFinish(entry)) finishOf.set(entry.stream, entry);
    else starts.push(entry);
    yield;
  }
  return yield* mapInSteps(starts, (entry): StoredRow => {
    const { position, at, actor, target, requestId, stream } = entry;
    const finish = finishOf.get(stream);
    const { type, schemaVersion, data } = finish ?? entry;
    const listing = types.listingOf(entry);
    return {
      position,
      at: new Date(at),
      actor,
      target,
      requestId,
      ...listing,
      provider: listing.kind === 'provider-call' ? (entry.data as CallStart).provider : null,
      status: null,
      durationMs: null,
      routine: false,
      toldBy: position,
      source: { type, schemaVersion, data },
      ...(finish && endingOf(types, finish)),
    };
  });
}

export function isProjectable(types: EntryTypes, entry: LogEntry): boolean {
  try {
    types.listingOf(entry);
    return true;
  } catch {
    return false;
  }
}

export type RowEnding = Pick<
  StoredRow,
  'outcome' | 'status' | 'durationMs' | 'count' | 'routine' | 'toldBy'
>;

export function endingOf(types: EntryTypes, finish: LogEntry): RowEnding {
  const call = types.read(finish).data as Partial<CallStart & CallResult>;
  const { method = '', items, status = null, durationMs = null } = call;
  const { outcome, count } = types.listingOf(finish);
  // A poll that found nothing, or a refresh that nobody asked for.
  const isUneventful = method === 'oauth.token' || (POLLS.includes(method) && items === 0);
  const routine = isUneventful && finish.actor.kind === 'system' && outcome === 'succeeded';
  return { outcome, status, durationMs, count, routine, toldBy: finish.position };
}

export function told(types: EntryTypes, { toldBy, source, ...row }: StoredRow): AuditRow {
  try {
    return { ...row, ...types.tell(source) };
  } catch (error) {
    if (error instanceof FromLaterRelease) {
      const summary = `A later release of Grantkeeper wrote the log’s entry ${toldBy}, which this one cannot put into words.`;
      return { ...row, summary, reason: null };
    }
    // A log that was tampered with is exactly when people need to be able to open it.
    return {
      ...row,
      summary: `The log’s entry ${toldBy} is missing, or cannot be read.`,
      reason: null,
    };
  }
}
