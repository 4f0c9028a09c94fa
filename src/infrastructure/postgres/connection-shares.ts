export const SMALLEST_POOL = 5;
export const USUAL_POOL = 12;

/** Below this, a connection is worth more to transactions than to hearing of new jobs at once. */
const SMALLEST_WITH_LISTENER = 8;

/** How a process's connections are divided, so that no kind of work can take them all. */
export interface ConnectionShares {
  readonly transactions: number;

  readonly lookups: number;
  readonly pages: number;
  readonly jobs: number;

  /** Whether one more waits for the job queue's notifications. */
  readonly listens: boolean;
}

/** @param works Whether the process runs jobs. */
export function sharesOf(size: number, works: boolean): ConnectionShares {
  const reads = Math.max(1, Math.floor(size / 6));
  const jobs = works ? Math.max(1, Math.floor(size / 8)) : 1;
  const listens = works && size >= SMALLEST_WITH_LISTENER;
  const transactions = size - 2 * reads - jobs - Number(listens);
  return { transactions, lookups: reads, pages: reads, jobs, listens };
}

/** How many of the transactions' connections one tenant may hold. With only one, a long transaction would stop its own tenant. */
export function tenantsShareOf({ transactions }: ConnectionShares): number {
  return Math.ceil((2 * transactions) / 3);
}

/** For a check, which fits whatever the operator has allowed. */
export const FEWEST_CONNECTIONS = sharesOf(SMALLEST_POOL, false);
