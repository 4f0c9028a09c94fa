import { Injectable } from '@nestjs/common';
import { type Channel, currentChannel, pushStateOf } from '../../../domain/calendar/channel.js';
import { changesAnything, type SyncReport } from '../../../domain/calendar/events.js';
import {
  type CalendarSync,
  fail,
  problemAfter,
  resized,
  type Snapshot,
  succeed,
} from '../../../domain/calendar/sync.js';
import { remainder, servedWindow } from '../../../domain/calendar/window.js';
import type { SyncFailure } from '../../../domain/connection/run.js';
import { after } from '../../../domain/time.js';
import { changeConnection } from '../../connection/aggregate.js';
import { Connections } from '../../connection/ports/stores.js';
import { Clock } from '../../log/ports/clock.js';
import { type Transaction, Transactions } from '../../log/transaction.js';
import { Channels, EventCache, Syncs } from '../ports/stores.js';
import { amended, amendmentOf } from './amendment.js';
import { LOOK_AHEAD } from './queue-due-syncs.js';
import { queueRun, runOf } from './sync-queue.js';
import { holdSync, recordSyncEvent, RunSuperseded, type SyncRun } from './sync-run.js';

interface Applied {
  readonly snapshot: Omit<Snapshot, 'completedAt'>;
  readonly report: SyncReport;
  /** The calendar may have changed, if only outside the window, where free/busy still looks. */
  readonly isNews: boolean;
}

/** The last transaction of a run: its changes, its entry in the log, and when to run next. */
@Injectable()
export class SyncEnding {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  /** For a run that has found nothing. False if there is more to its ending, which `succeed` then does. */
  async release(run: SyncRun, snapshot: Snapshot): Promise<boolean> {
    if (!run.release || run.connection.problem || run.sync.problem) return false;
    const now = this.clock.now();
    const next = succeeded(run.sync, snapshot, run.channels, now);
    return !isNearlyDue(next, now) && run.release(next);
  }

  succeed(run: SyncRun, apply: (tx: Transaction) => Promise<Applied>): Promise<void> {
    const { id, grant } = run.connection;
    return this.end(run, async (tx, sync) => {
      const { snapshot, report, isNews } = await apply(tx);
      if (changesAnything(report) || report.skipped > 0) {
        await recordSyncEvent(tx, id, { type: 'CalendarSynced', data: report });
      }
      if (isNews) await tx.use(Connections).touch(id);
      if (run.connection.problem || sync.problem) await reportRecovery(tx, run, sync);
      return succeeded(sync, snapshot, await tx.use(Channels).of(grant.grantRef), tx.now());
    });
  }

  async fail(run: SyncRun, failure: SyncFailure): Promise<void> {
    const { id } = run.connection;
    try {
      await this.end(run, async (tx, sync) => {
        const now = tx.now();
        const snapshot = sync.snapshot && (await trimmed(tx, run, sync.snapshot));
        const failed = fail({ ...sync, snapshot }, failure, { now, jitter: Math.random() });
        await tx.use(EventCache).keepOnly(sync, failed.snapshot?.generation ?? null);
        await recordSyncEvent(tx, id, {
          type: 'SyncFailed',
          data: { failure: failure.kind, reason: failure.reason },
        });

        await reportProblem(tx, run, failed, failure);
        return failed;
      });
    } catch (error) {
      if (!(error instanceof RunSuperseded)) throw error;
    }
  }

  private end(
    run: SyncRun,
    conclude: (tx: Transaction, sync: CalendarSync) => Promise<CalendarSync>,
  ): Promise<void> {
    return this.transactions.write(run.origin, async (tx) => {
      // Commands lock the connection and then its sync. The same order avoids a deadlock.
      await tx.use(Connections).hold(run.connection.id);
      const sync = await conclude(tx, await holdSync(tx, run));
      await tx.use(Syncs).save(sync);

      if (isNearlyDue(sync, tx.now())) await queueRun(tx, runOf(sync));
    });
  }
}

function succeeded(
  sync: CalendarSync,
  snapshot: Applied['snapshot'],
  channels: readonly Channel[],
  now: Date,
): CalendarSync {
  const push = pushStateOf(currentChannel(channels, sync.id, now));
  return succeed(sync, { ...snapshot, completedAt: now }, push, { now, jitter: Math.random() });
}

/** The chore may have passed it by already. */
function isNearlyDue({ dueAt }: CalendarSync, now: Date): boolean {
  return dueAt <= after(now, LOOK_AHEAD);
}

/** The first calendar's problem is the connection's too. Another's stays its own. */
async function reportProblem(
  tx: Transaction,
  run: SyncRun,
  failed: CalendarSync,
  failure: SyncFailure,
): Promise<void> {
  const { id, grant } = run.connection;
  const { calendarRef } = failed;
  const connection = await tx.use(Connections).get(id);
  const isFirst = connection.calendarRefs[0] === calendarRef;
  const problem = problemAfter(failed, failure, isFirst ? connection.problem : run.sync.problem);
  if (!problem) return;
  if (isFirst)
    await changeConnection(tx, id, { type: 'ReportProblem', ...problem, grantRef: grant.grantRef });
  else if (problem.code !== run.sync.problem)
    await recordSyncEvent(tx, id, { type: 'CalendarFailing', data: { ...problem, calendarRef } });
}

async function reportRecovery(
  tx: Transaction,
  run: SyncRun,
  { calendarRef, problem }: CalendarSync,
): Promise<void> {
  const { id, grant } = run.connection;
  if ((await tx.use(Connections).get(id)).calendarRefs[0] === calendarRef)
    await changeConnection(tx, id, { type: 'ClearProblem', grantRef: grant.grantRef });
  else if (problem)
    await recordSyncEvent(tx, id, { type: 'CalendarRecovered', data: { calendarRef } });
}

/** Events that have ended long enough ago go even while the provider is down. */
async function trimmed(tx: Transaction, run: SyncRun, snapshot: Snapshot): Promise<Snapshot> {
  const window = remainder(snapshot.window, servedWindow(run.days, snapshot.timeZone, tx.now()));
  const copy = amendmentOf(tx, run.sync, snapshot);
  const gone = await tx.use(EventCache).trim(copy, window);
  return resized({ ...(await amended(tx, snapshot, copy, gone)), window }, -gone);
}
