import type { CalendarEvent } from '../../domain/calendar/calendar-event.js';
import { OutsideCoverage } from '../../domain/calendar/errors.js';
import { daysKept } from '../../domain/calendar/keeping.js';
import { requireSnapshot } from '../../domain/calendar/selection.js';
import { staleFrom } from '../../domain/calendar/sync.js';
import { servedWindow } from '../../domain/calendar/window.js';
import type { ConnectionStatus } from '../../domain/connection/status.js';
import { dayOf, overlap, startOfDay, type Period } from '../../domain/time.js';
import { everyItem } from '../paging.js';
import type { Generation } from '../ports/calendar-stores.js';
import type { Transaction } from '../ports/transactions.js';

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

/** The cache as it may be read now, or the refusal that says why the events are unknown. */
export async function openCache(
  tx: Transaction,
  connection: ConnectionStatus,
  now: Date,
): Promise<OpenCache> {
  const sync = await tx.syncs.of(connection.id);
  requireSnapshot(connection, sync);
  const { generation, window, timeZone, completedAt } = sync.snapshot;
  const days = daysKept(await tx.tenant.get(), connection.owner);
  const coverage = overlap(window, servedWindow(days, timeZone, now));
  if (!coverage) throw new OutsideCoverage(null);
  const staleAt = staleFrom(sync);
  const tomorrow = startOfDay(dayOf(now, timeZone).add({ days: 1 }), timeZone);
  return {
    validUntil: now < staleAt && staleAt < tomorrow ? staleAt : tomorrow,
    copy: { connectionId: connection.id, generation },
    timeZone,
    syncedAt: completedAt,
    stale: staleAt <= now,
    coverage,
  };
}

export async function* everyEvent(
  tx: Transaction,
  copy: Generation,
  period: Period,
): AsyncGenerator<CalendarEvent> {
  const cached = everyItem(
    (slice) => tx.eventCache.list(copy, period, slice),
    ({ place }) => place,
  );
  for await (const { event } of cached) yield event;
}
