import type { Tenant } from '../access/tenant.js';
import type { ConnectionStatus } from '../connection/status.js';
import { dayOf, overlap, startOfDay, type Period } from '../time.js';
import { CalendarUnavailable, FirstSyncPending, OutsideCoverage } from './errors.js';
import { daysKept } from './keeping.js';
import { requireSelection } from './selection.js';
import { problemOf, staleFrom, type CalendarSync } from './sync.js';
import { servedWindow } from './window.js';

/** All that decides whether a connection's cache may be read, and how much of it. */
export interface CacheBasis {
  readonly connection: Pick<ConnectionStatus, 'id' | 'owner' | 'revoked' | 'calendarRef'>;
  readonly sync: Pick<CalendarSync, 'failures' | 'misses' | 'pushed' | 'snapshot'> | null;
  readonly tenant: Pick<Tenant, 'plan' | 'limitOverrides'>;
}

/** One copy of a connection's calendar. Readers see only the one that the snapshot names. */
export interface Generation {
  readonly connectionId: string;
  readonly generation: string;
}

/** How far an answer from the cache can be trusted. */
export interface CacheState {
  readonly syncedAt: Date;
  readonly stale: boolean;
  readonly coverage: Period;
}

export interface OpenCache extends CacheState {
  readonly copy: Generation;
  readonly timeZone: string;
  /** When the clock alone will change `stale` or `coverage`. */
  readonly validUntil: Date;
}

/** Unknown is never reported as empty: each reason for having no events is a refusal of its own. */
export function cacheAt(now: Date, { connection, sync, tenant }: CacheBasis): OpenCache {
  requireSelection(connection);
  if (sync && problemOf(sync) === 'calendar-gone') throw new CalendarUnavailable();
  if (!sync?.snapshot) throw new FirstSyncPending();

  const { generation, window, timeZone, completedAt } = sync.snapshot;
  const coverage = overlap(window, servedWindow(daysKept(tenant, connection.owner), timeZone, now));
  if (!coverage) throw new OutsideCoverage(null);
  const staleAt = staleFrom(sync, completedAt);
  const tomorrow = startOfDay(dayOf(now, timeZone).add({ days: 1 }), timeZone);
  return {
    copy: { connectionId: connection.id, generation },
    timeZone,
    syncedAt: completedAt,
    stale: staleAt <= now,
    coverage,
    validUntil: now < staleAt && staleAt < tomorrow ? staleAt : tomorrow,
  };
}
