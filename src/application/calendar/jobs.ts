import { chore, type Job } from '../log/ports/jobs.js';

export type SyncJob = Job<{ syncId: string }>;

/** A sync keeps its own lease, and plans its own retries. Most are polls, which only wait for Google. */
export const SYNC_CALENDAR: SyncJob = {
  name: 'sync-calendar',
  concurrency: 48,
  share: 8,
  retried: 'never',
};

/** A queue of their own keeps failing calendars out of the way of healthy ones. */
export const RETRY_SYNC: SyncJob = { name: 'retry-sync', concurrency: 3, retried: 'never' };

export const QUEUE_DUE_SYNCS = chore('queue-due-syncs', '*/15 * * * * *');
