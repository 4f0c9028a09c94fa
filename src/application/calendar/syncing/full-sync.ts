import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Generation } from '../../../domain/calendar/cache-state.js';
import { toChangeSet } from '../../../domain/calendar/changes.js';
import type { ChangeCounts } from '../../../domain/calendar/events.js';
import {
  CACHE_EDITION,
  nextVersion,
  type Snapshot,
  versionOf,
} from '../../../domain/calendar/sync.js';
import { cachedWindow, servedWindow } from '../../../domain/calendar/window.js';
import { type Period, UNKNOWN_ZONE } from '../../../domain/time.js';
import { ConnectionDetails } from '../../connection/ports/stores.js';
import { Clock } from '../../log/ports/clock.js';
import { type ProviderAccess, ProviderFailure } from '../../log/ports/provider.js';
import { type Transaction, Transactions } from '../../log/transaction.js';
import { Turns } from '../../turns.js';
import { CalendarProvider } from '../ports/calendar-provider.js';
import { EventCache } from '../ports/stores.js';
import { SyncFollower } from '../ports/sync-follower.js';
import { amended, amendmentOf } from './amendment.js';
import { SyncEnding } from './sync-ending.js';
import { holdSync, type SyncRun } from './sync-run.js';

/** A listing holds pages in memory and keeps the database busy, so fewer run at once than polls do. */
const LISTINGS_AT_ONCE = 12;
const LISTINGS_OF_A_TENANT = 4;

class ZoneChanged extends Error {
  constructor(readonly timeZone: string) {
    super('The calendar is in another time zone now.');
  }
}

/**
 * Lists the whole window into a new generation, a page at a time, and then switches to it.
 * Readers keep the old one until then, and whatever the listing lacks goes with it.
 */
@Injectable()
export class FullSync {
  private readonly turns = new Turns(LISTINGS_AT_ONCE, LISTINGS_OF_A_TENANT);
  constructor(
    private readonly transactions: Transactions,
    private readonly provider: CalendarProvider,
    private readonly ending: SyncEnding,
    private readonly clock: Clock,
  ) {}

  async perform(run: SyncRun, access: ProviderAccess): Promise<void> {
    let { timeZone } = run.calendar;
    for (let restartsLeft = 2; ; restartsLeft -= 1) {
      try {
        await this.turns.take(run.origin.tenantId, () => this.list(run, access, timeZone));
        return;
      } catch (error) {
        if (error instanceof ZoneChanged) timeZone = error.timeZone;
        else if (!ProviderFailure.is(error, 'cursor-expired')) throw error;
        if (restartsLeft === 0) throw new ProviderFailure('cursor-expired');
      }
    }
  }

  private async list(run: SyncRun, access: ProviderAccess, timeZone: string): Promise<void> {
    const { connection, keeping } = run;
    const calendar = { ...run.calendar, timeZone };
    const copy = {
      connectionId: connection.id,
      calendarRef: calendar.ref,
      generation: randomUUID(),
      version: 0,
    };
    const listedAt = this.clock.now();
    // If the zone is unknown, any window will do to learn it from the first page.
    const askedIn = timeZone === UNKNOWN_ZONE ? 'UTC' : timeZone;
    const window = cachedWindow(servedWindow(run.days, askedIn, listedAt));

    // A run that was killed, or a listing that was begun again, has left pages behind.
    await this.transactions.write(run.origin, async (tx) => {
      const { snapshot } = await holdSync(tx, run);
      await tx.use(EventCache).keepOnly(copy, snapshot?.generation ?? null);
    });

    let skipped = 0;
    let size = 0;
    let syncToken: string | null = null;
    // Each page is written while the next is fetched.
    let writing = Promise.resolve();
    try {
      for await (const page of this.provider.events(access, calendar, { window, keeping })) {
        // The window is made of the calendar's days, so it was asked for in the wrong zone.
        if (page.timeZone !== timeZone) throw new ZoneChanged(page.timeZone);
        const changes = toChangeSet(page.changes, window, keeping);
        await writing;
        const growth = this.transactions.write(run.origin, async (tx) => {
          await holdSync(tx, run);
          const removed = await tx.use(EventCache).remove(copy, changes.dropped);
          return (await tx.use(EventCache).put(copy, changes.kept)).added - removed;
        });
        writing = growth.then((by) => void (size += by));
        // Its failure is met at the next await, and must not count as unhandled until then.
        writing.catch(() => undefined);
        skipped += changes.skipped;
        syncToken = page.syncToken;
      }
    } finally {
      await writing;
    }

    await this.ending.succeed(run, async (tx) => {
      const earlier = run.sync.snapshot;
      const { version, ...counts } = earlier
        ? await takeOver(tx, copy, earlier, window)
        : { version: nextVersion(null, tx.now()), written: size, removed: 0 };
      await tx.use(EventCache).keepOnly(copy, copy.generation);
      if (timeZone !== run.calendar.timeZone)
        await tx.use(ConnectionDetails).saveCalendar(connection.id, calendar);
      const isFirst = connection.calendarRefs[0] === calendar.ref;
      for (const follower of tx.every(SyncFollower))
        await follower.listing(copy, calendar.id, isFirst);
      return {
        isNews: true,
        snapshot: {
          edition: CACHE_EDITION,
          generation: copy.generation,
          size,
          version,
          window,
          timeZone,
          syncToken,
          listedAt,
        },
        report: { mode: earlier ? 'full' : 'first', ...counts, skipped },
      };
    });
  }
}

/** To the change feed, a new generation is one more amendment. */
async function takeOver(
  tx: Transaction,
  copy: Generation,
  earlier: Snapshot,
  window: Period,
): Promise<ChangeCounts & { version: number }> {
  const amendment = { ...amendmentOf(tx, copy, earlier), generation: copy.generation };
  const { written, removed, trimmed } = await tx
    .use(EventCache)
    .takeOver(amendment, earlier.generation, window);
  return {
    written,
    removed,
    version: versionOf(await amended(tx, earlier, amendment, written + removed + trimmed)),
  };
}
