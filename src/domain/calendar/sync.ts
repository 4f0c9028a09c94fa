import {
  type Health,
  HEALTHY,
  type Problem,
  type ProblemCode,
  suffering,
} from '../connection/problem.js';
import type { Ending, SyncFailure, SyncState } from '../connection/run.js';
import { after, ALL_TIME, contains, DAY, HOUR, MINUTE, type Period, SECOND } from '../time.js';
import type { PushState } from './channel.js';
import type { CalendarKey } from './selection.js';

/** A run that has not renewed its lease for this long is taken for dead. */
export const RUN_LEASE = 15 * SECOND;

const POLLING_INTERVAL = 15 * MINUTE;
/** Even push that works loses a ping now and then. */
const POLLING_INTERVAL_WITH_PUSH = HOUR;
const FULL_LISTING_INTERVAL = DAY;
const FIRST_RETRY = 10 * SECOND;
/** One 404 is not proof that a calendar is gone, nor one outage that Google is failing. */
const MISSES_UNTIL_GONE = 3;
const FAILURES_UNTIL_PROBLEM = 5;

/** Raise it when events are read differently: every calendar is then listed anew at its next sync. */
export const CACHE_EDITION = 3;

/** The last whole copy of the calendar. */
export interface Snapshot {
  /** The `CACHE_EDITION` that listed it. The first did not say. */
  readonly edition?: number;
  readonly generation: string;
  /** How many events it should have, counted as they came and went. The first release did not count. */
  readonly size?: number;
  /** It rises with every change to the events, across generations. The first release did not say. */
  readonly version?: number;
  readonly window: Period;
  readonly timeZone: string;
  readonly syncToken: string | null;
  readonly listedAt: Date;
  readonly completedAt: Date;
}

/**
 * The work of keeping one selected calendar cached. Dropping the calendar, a revocation or a
 * disconnect deletes it, so a run that lost such a race finds nothing to write to.
 */
export interface CalendarSync extends CalendarKey, Health {
  readonly id: string;
  /** Someone asked for a sync, and none has begun since. */
  readonly requested: boolean;
  /** A ping came during the run. Unlike a request, it does not cut a back-off short. */
  readonly pinged: boolean;
  readonly runId: string | null;
  /** When to run next. During a run, when its lease ends. */
  readonly dueAt: Date;
  /** Google's Retry-After, which not even a request overrides. */
  readonly notBefore: Date | null;
  readonly failures: number;
  /** Answers of "not found" since the last success. */
  readonly misses: number;
  /** Whether push worked when the next poll was planned. */
  readonly pushed: boolean;
  /** After a refused watch, when to ask again. */
  readonly watchAfter: Date | null;
  readonly snapshot: Snapshot | null;
}

/** The provider has said no to the request, and would say so again. */
const REFUSED: readonly SyncFailure['kind'][] = [
  'access-token-refused',
  'unsupported',
  'read-only',
  'conflict',
  'rejected',
];

export function newSync(
  id: string,
  { connectionId, calendarRef }: CalendarKey,
  now: Date,
): CalendarSync {
  return {
    id,
    connectionId,
    calendarRef,
    ...HEALTHY,
    requested: true,
    pinged: false,
    runId: null,
    dueAt: now,
    notBefore: null,
    failures: 0,
    misses: 0,
    pushed: false,
    watchAfter: null,
    snapshot: null,
  };
}

export function request(sync: CalendarSync, now: Date): CalendarSync {
  if (sync.requested) return sync;
  return sync.runId ? { ...sync, requested: true } : rest({ ...sync, requested: true }, now, 0);
}

/** A retry that is planned will see whatever changes until then. */
export function notePing(sync: CalendarSync, now: Date): CalendarSync {
  if (sync.runId) return { ...sync, pinged: true };
  return sync.failures > 0 ? sync : request(sync, now);
}

export function renewLease(sync: CalendarSync, now: Date): CalendarSync {
  return { ...sync, dueAt: after(now, RUN_LEASE) };
}

export function succeed(
  sync: CalendarSync,
  snapshot: Snapshot,
  push: PushState,
  { now, jitter }: Ending,
): CalendarSync {
  const healthy = {
    ...sync,
    ...HEALTHY,
    snapshot,
    failures: 0,
    misses: 0,
    notBefore: null,
    pushed: push.works,
  };
  const poll = pollingInterval(healthy) * (0.9 + jitter * 0.2);
  // A renewal that is already overdue has just failed, and waits for the poll.
  const renewal =
    push.renewAt && push.renewAt > now ? push.renewAt.getTime() - now.getTime() : poll;
  return rest(
    { ...healthy, requested: sync.requested || sync.pinged },
    now,
    Math.min(poll, renewal),
  );
}

function pollingInterval({ pushed }: Pick<CalendarSync, 'pushed'>): number {
  return pushed ? POLLING_INTERVAL_WITH_PUSH : POLLING_INTERVAL;
}

export function fail(
  sync: CalendarSync,
  failure: SyncFailure,
  { now, jitter }: Ending,
): CalendarSync {
  const misses = sync.misses + (failure.kind === 'not-found' ? 1 : 0);
  const failed: CalendarSync = {
    ...sync,
    failures: sync.failures + 1,
    misses,
    notBefore: failure.retryAfterMs ? after(now, failure.retryAfterMs) : null,
    snapshot: misses >= MISSES_UNTIL_GONE ? null : sync.snapshot,
  };
  const problem = problemAfter(failed, failure, sync.problem);
  return rest(
    { ...failed, ...(problem && suffering(problem)) },
    now,
    retryDelay(failure.kind, failed.failures) * (1 + jitter / 2),
  );
}

function retryDelay(kind: SyncFailure['kind'], failures: number): number {
  if (REFUSED.includes(kind)) return POLLING_INTERVAL;
  switch (kind) {
    case 'quota-exceeded':
      return HOUR;
    // Only a person can mend these. The ordinary poll notices when they have.
    case 'scope-missing':
    case 'blocked-by-admin':
    case 'operator-fault':
    case 'account-restricted':
    case 'token-refused':
      return POLLING_INTERVAL;
    default:
      return Math.min(FIRST_RETRY * 2 ** (failures - 1), POLLING_INTERVAL);
  }
}

function rest(sync: CalendarSync, now: Date, delay: number): CalendarSync {
  const wanted = sync.requested ? now : after(now, delay);
  const dueAt = sync.notBefore && sync.notBefore > wanted ? sync.notBefore : wanted;
  return { ...sync, runId: null, dueAt };
}

export function resized<Counted extends Pick<Snapshot, 'size'>>(
  snapshot: Counted,
  by: number,
): Counted {
  return snapshot.size === undefined ? snapshot : { ...snapshot, size: snapshot.size + by };
}

export function versionOf({ version = 0 }: Pick<Snapshot, 'version'>): number {
  return version;
}

/** It follows the clock, so that after a restore no version comes back that stood for other events. */
export function nextVersion(snapshot: Snapshot | null, now: Date): number {
  return Math.max(now.getTime(), snapshot ? versionOf(snapshot) + 1 : 0);
}

/** Without a count, only a cache with no events at all is in doubt. */
export function isWhole({ size }: Snapshot, found: number): boolean {
  return size === undefined ? found > 0 : size === found;
}

export function stateOf(sync: CalendarSync): SyncState {
  if (sync.runId) return 'running';
  if (sync.requested) return 'queued';
  return sync.failures > 0 ? 'failed' : 'idle';
}

export function problemOf(sync: Pick<CalendarSync, 'failures' | 'misses'>): ProblemCode | null {
  if (sync.misses >= MISSES_UNTIL_GONE) return 'calendar-gone';
  return sync.failures >= FAILURES_UNTIL_PROBLEM ? 'provider-failing' : null;
}

/** What a failed run has to report. A problem that says more than a row of failures does stands. */
export function problemAfter(
  failed: Pick<CalendarSync, 'failures' | 'misses'>,
  { kind, reason }: SyncFailure,
  known: ProblemCode | null,
): Problem | null {
  const found = problemOf(failed);
  if (found === 'calendar-gone')
    return kind === 'not-found' || !known ? { code: found, reason } : null;
  if (!found) return null;
  const code = REFUSED.includes(kind) ? 'request-refused' : found;
  const other = code === found ? 'request-refused' : found;
  return !known || known === other ? { code, reason } : null;
}

export function staleFrom(sync: Pick<CalendarSync, 'failures' | 'pushed'>, syncedAt: Date): Date {
  return sync.failures > 0 ? ALL_TIME.from : after(syncedAt, 2 * pollingInterval(sync));
}

/** A delta never brings an untouched event that the window has slid over, or grown to. */
export function deltaSuffices(snapshot: Snapshot, served: Period, now: Date): boolean {
  return (
    snapshot.edition === CACHE_EDITION &&
    contains(snapshot.window, served) &&
    now < after(snapshot.listedAt, FULL_LISTING_INTERVAL)
  );
}
