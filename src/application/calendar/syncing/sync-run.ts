import { SYNC_ENTRIES, type SyncEvent } from '../../../domain/calendar/events.js';
import type { Keeping } from '../../../domain/calendar/keeping.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { Days } from '../../../domain/calendar/window.js';
import { streamOf } from '../../../domain/log/log-entry.js';
import type { Origin } from '../../../domain/log/origin.js';
import type { Transaction } from '../../log/transaction.js';
import { Syncs } from '../ports/stores.js';
import type { Claim } from '../ports/sync-claims.js';

/** One attempt to bring a cache up to date, with what was true when it began. */
export interface SyncRun extends Pick<Claim, 'sync' | 'connection' | 'calendar' | 'channels'> {
  readonly id: string;
  readonly origin: Origin;
  readonly days: Days;
  readonly keeping: Keeping;
  /** Null once the run has more to settle than the time of the next. */
  readonly release: Claim['release'] | null;
}

/** The run lost a race with another calendar, a revocation, a disconnect or its own successor. */
export class RunSuperseded extends Error {
  constructor() {
    super('The sync has been superseded.');
  }
}

/** Every write of a run starts here, so a run that lost a race writes nothing. */
export async function holdSync(tx: Transaction, run: SyncRun): Promise<CalendarSync> {
  const sync = await tx.use(Syncs).lockOne(run.sync);
  if (sync?.runId !== run.id) throw new RunSuperseded();
  return sync;
}

/** Syncs have a stream beside their connection's, which so stays short enough to replay. */
export async function recordSyncEvent(
  tx: Transaction,
  connectionId: string,
  event: SyncEvent,
): Promise<void> {
  await tx.log.append(SYNC_ENTRIES, { kind: 'connection', id: connectionId }, event, {
    stream: streamOf({ kind: 'sync', id: connectionId }),
  });
}
