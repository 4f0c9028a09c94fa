import { Injectable } from '@nestjs/common';
import { type EventChange, toChangeSet } from '../../../domain/calendar/changes.js';
import { deltaSuffices, resized, type Snapshot } from '../../../domain/calendar/sync.js';
import { remainder, servedWindow } from '../../../domain/calendar/window.js';
import { endsCursor } from '../../../domain/connection/run.js';
import { contains } from '../../../domain/time.js';
import { Clock } from '../../log/ports/clock.js';
import { type ProviderAccess, ProviderFailure } from '../../log/ports/provider.js';
import { CalendarProvider, type EventsQuery } from '../ports/calendar-provider.js';
import { EventCache } from '../ports/stores.js';
import { SyncFollower } from '../ports/sync-follower.js';
import { amended, amendmentOf } from './amendment.js';
import { SyncEnding } from './sync-ending.js';
import type { SyncRun } from './sync-run.js';

/** A delta is applied in one transaction, so it waits in memory. Past this, list afresh. */
const MAX_CHANGES = 5000;

interface Delta {
  readonly changes: readonly EventChange[];
  readonly syncToken: string | null;
}

class SeriesInDoubt extends Error {}

/** Applies what has changed since the last sync. */
@Injectable()
export class DeltaSync {
  constructor(
    private readonly provider: CalendarProvider,
    private readonly ending: SyncEnding,
    private readonly clock: Clock,
  ) {}

  /** False, with nothing written, when only a full listing can make the cache right. */
  async attempt(run: SyncRun, access: ProviderAccess): Promise<boolean> {
    const { snapshot } = run.sync;
    if (!snapshot?.syncToken) return false;
    const now = this.clock.now();
    const served = servedWindow(run.days, snapshot.timeZone, now);
    if (!deltaSuffices(snapshot, served, now)) return false;
    const window = remainder(snapshot.window, served);

    try {
      const query = { window, keeping: run.keeping, since: snapshot.syncToken };
      const delta = await this.fetch(run, access, snapshot.timeZone, query);
      if (!delta) return false;
      const isAsItWas = delta.changes.length === 0 && contains(window, snapshot.window);
      if (
        !isAsItWas ||
        !(await this.ending.release(run, { ...snapshot, syncToken: delta.syncToken }))
      )
        await this.apply(run, { ...snapshot, window }, delta);
      return true;
    } catch (error) {
      if (error instanceof SeriesInDoubt) return false;
      if (error instanceof ProviderFailure && endsCursor(error.kind, run.sync.failures))
        return false;
      throw error;
    }
  }

  private async fetch(
    run: SyncRun,
    access: ProviderAccess,
    timeZone: string,
    query: EventsQuery,
  ): Promise<Delta | null> {
    const changes: EventChange[] = [];
    let syncToken = null;
    for await (const page of this.provider.events(access, run.calendar, query)) {
      changes.push(...page.changes);
      // Another zone moves every all-day event, though none of them has changed.
      if (page.timeZone !== timeZone || changes.length > MAX_CHANGES) return null;
      syncToken = page.syncToken;
    }
    return { changes, syncToken };
  }

  private apply(run: SyncRun, snapshot: Snapshot, { changes, syncToken }: Delta): Promise<void> {
    const { kept, dropped, doubtedSeries, skipped } = toChangeSet(
      changes,
      snapshot.window,
      run.keeping,
    );

    return this.ending.succeed(run, async (tx) => {
      const copy = amendmentOf(tx, run.sync, snapshot);
      const removed = await tx.use(EventCache).remove(copy, dropped);
      if (await tx.use(EventCache).holdsSeries(copy, doubtedSeries)) throw new SeriesInDoubt();
      const { written, added } = await tx.use(EventCache).put(copy, kept);
      const trimmed = await tx.use(EventCache).trim(copy, snapshot.window);
      for (const follower of tx.every(SyncFollower))
        await follower.delta(copy.connectionId, run.calendar.id, changes);
      const next = await amended(tx, snapshot, copy, written + removed + trimmed);
      return {
        isNews: changes.length > 0,
        snapshot: resized({ ...next, syncToken }, added - removed - trimmed),
        report: { mode: 'incremental', written, removed, skipped },
      };
    });
  }
}
