import type { AuditKind, Outcome } from '../../domain/audit/audit-action.js';
import type { AuditRow, StoredRow } from '../../domain/audit/audit-row.js';
import type { LogCheck } from '../../domain/audit/checkpoint.js';
import type { Head, LogEntry, LoggedEvent, Target } from '../../domain/audit/log-entry.js';
import type { Actor } from '../../domain/audit/origin.js';
import type { OpenPeriod, Period } from '../../domain/time.js';
import type { Slice } from '../paging.js';

export interface Placement {
  /** Default: the target's own stream. */
  readonly stream?: string;
  /** The version that the stream must have before this entry. Default: any. */
  readonly expectedVersion?: number;
  /** Default: the transaction's. */
  readonly actor?: Actor;
}

export interface EventLog {
  /** The entry is written as the transaction's last step, which keeps the log's lock short. */
  append(target: Target, event: LoggedEvent, placement?: Placement): void;

  head(): Promise<Head>;

  /** Makes the tenant's other writers wait until the transaction ends. */
  lock(): Promise<void>;

  /** The finishes, wherever they are, of the calls that start among these entries. */
  finishesOf(entries: readonly LogEntry[]): Promise<LogEntry[]>;

  /** Oldest first. A slice's rank is a position. */
  read(slice: Slice): Promise<LogEntry[]>;

  /** Oldest first. A slice's rank is a version. */
  stream(name: string, slice?: Slice): Promise<LogEntry[]>;
}

export interface AuditFilter extends OpenPeriod {
  readonly kind?: AuditKind;
  readonly action?: string;
  readonly outcome?: Outcome;
  readonly connectionId?: string;
  readonly actorId?: string;
  /** Only the rows about one of these connections. */
  readonly among?: readonly string[];
  readonly positions?: { readonly after: number; readonly until: number };
}

export interface CallCount {
  readonly calls: number;
  readonly failures: number;
}

export interface AuditLog {
  /** The rows after one position and up to another, or up to the end. Oldest first. */
  stored(after: number, until: number | null): Promise<StoredRow[]>;
  replace(after: number, until: number | null, rows: readonly StoredRow[]): Promise<void>;

  /** The provider calls in each period. */
  countCalls(periods: readonly Period[]): Promise<CallCount[]>;

  /** Newest first. A slice's rank is a position. */
  list(filter: AuditFilter, slice: Slice): Promise<AuditRow[]>;
}

export interface LogChecks {
  latest(): Promise<LogCheck | null>;

  /** Leaves alone a fault that another check has found since `previous` was read. */
  save(check: LogCheck, previous: LogCheck | null): Promise<void>;

  /** The signed checkpoint with the highest position. */
  checkpoint(): Promise<string | null>;
  saveCheckpoint(checkpoint: string, position: number): Promise<void>;
  noteDaily(at: Date): Promise<void>;
}
