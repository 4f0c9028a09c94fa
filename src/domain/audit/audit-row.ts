import { isDeepStrictEqual } from 'node:util';
import {
  AUDIT_KINDS,
  nameOf,
  outcomeOf,
  OUTCOMES,
  type AuditKind,
  type Outcome,
} from './audit-action.js';
import type { LogEntry, Target } from './log-entry.js';
import type { Actor } from './origin.js';
import { summarise } from './summary.js';
import { upcast } from './upcast.js';

/** The audit log projection: one row for each action. */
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
}

/** A row as it is kept. Its sentence is made on reading, from the entry at `toldBy`. */
export type StoredRow = Omit<AuditRow, 'summary'> & { readonly toldBy: number };

export function isFinish(entry: LogEntry): boolean {
  return entry.type === 'ProviderCallFinished';
}

/** A call's finish is folded into the row of its start, which is `unknown` without one. */
export function auditRowsOf(
  entries: readonly LogEntry[],
  finishes: readonly LogEntry[],
): StoredRow[] {
  const finishOf = new Map(finishes.map((finish) => [finish.stream, finish]));
  return entries
    .filter((entry) => !isFinish(entry))
    .map((entry) => {
      const { position, at, actor, target, requestId, stream } = entry;
      const [kind, action] = nameOf(upcast(entry));
      return {
        position,
        at: new Date(at),
        kind,
        action,
        actor,
        target,
        requestId,
        ...resultOf(finishOf.get(stream) ?? entry),
      };
    });
}

export function isProjectable(entry: LogEntry): boolean {
  try {
    const event = upcast(entry);
    const [kind] = nameOf(event);
    return AUDIT_KINDS.includes(kind) && OUTCOMES.includes(outcomeOf(event));
  } catch {
    return false;
  }
}

export function resultOf(
  entry: LogEntry,
): Pick<StoredRow, 'outcome' | 'status' | 'durationMs' | 'toldBy'> {
  const event = upcast(entry);
  const answer = event.type === 'ProviderCallFinished' ? event.data : null;
  return {
    outcome: outcomeOf(event),
    status: answer?.status ?? null,
    durationMs: answer?.durationMs ?? null,
    toldBy: entry.position,
  };
}

export function told(
  { toldBy, ...row }: StoredRow,
  source: Pick<LogEntry, 'type' | 'schemaVersion' | 'data'>,
): AuditRow {
  try {
    return { ...row, summary: summarise(upcast(source)) };
  } catch {
    // A log that was tampered with is exactly when people need to be able to open it.
    return { ...row, summary: `The log’s entry ${toldBy} is missing, or cannot be read.` };
  }
}

/** The position of the first row that is missing, added or changed. */
export function firstDifference(
  expected: readonly StoredRow[],
  stored: readonly StoredRow[],
): number | null {
  const plain = (row?: StoredRow): unknown => row && JSON.parse(JSON.stringify(row));
  for (let index = 0; index < Math.max(expected.length, stored.length); index += 1) {
    const [wanted, found] = [expected[index], stored[index]];
    if (!isDeepStrictEqual(plain(wanted), plain(found))) {
      return Math.min(wanted?.position ?? Infinity, found?.position ?? Infinity);
    }
  }
  return null;
}
