import { Recount } from '../../../domain/audit/statement/recount.js';
import { type ChainFault, ChainWalk, type Checkpoint } from '../../../domain/log/chain-walk.js';
import type { LogEntry } from '../../../domain/log/log-entry.js';
import { after, HOUR, type Period } from '../../../domain/time.js';
import type { Transaction } from '../../log/transaction.js';
import { paced } from '../../pace.js';
import { atRank, byPosition, everyItem, everySlice, MAX_LIMIT, type Slice } from '../../paging.js';

/** Neighbours' times can be out of order, but by far less than this. */
const DISORDER = HOUR;

/** A position up to which every entry is older than the instant. It asks the log, which needs no trust. */
export async function positionBefore(tx: Transaction, instant: Date): Promise<number> {
  let [older, later] = [0, (await tx.log.head()).position + 1];
  while (later - older > MAX_LIMIT) {
    const middle = Math.floor((older + later) / 2);
    const [entry] = await tx.log.read({ after: atRank(middle - 1), size: 1 });
    if (entry && new Date(entry.at) < after(instant, -DISORDER)) older = middle;
    else later = middle;
  }
  return older;
}

/**
 * The part of a log that a period's bundle holds: from the entry before the period, to the one
 * after the last that the statement counts. The chain is walked on to the signed head, so that
 * nothing is vouched for which the head does not follow from.
 */
export class PeriodLog {
  readonly recount: Recount;
  /** Known once the entries have been read. */
  after = 0;
  last = { position: 0, hash: '' };

  /** @param start From `positionBefore`. */
  constructor(
    private readonly read: (slice: Slice) => Promise<LogEntry[]>,
    private readonly period: Period,
    private readonly start: number,
    private readonly head: Checkpoint,
  ) {
    this.recount = new Recount(period.from.toISOString(), period.to.toISOString());
  }

  /** @param onFault Gives the error with which they end. */
  async *entries(onFault: (fault: ChainFault) => Promise<Error>): AsyncGenerator<LogEntry> {
    const walk = new ChainWalk(Math.max(0, this.start - 1), this.head);
    const from = this.period.from.toISOString();
    let [needed, given] = [0, 0];

    for await (const slice of everySlice(this.read, byPosition, atRank(walk.position))) {
      const before = walk.position;
      for await (const entry of paced(slice.slice(0, this.head.position - before))) {
        const fault = walk.step(entry);
        if (fault) throw await onFault(fault);
        const { position, hash, at } = entry;
        if (needed === 0 && (at >= from || position === this.head.position)) {
          this.after = given = Math.max(0, position - 2);
          needed = position;
        }
        if (this.recount.take(entry)) needed = position + 1;
        if (position <= needed) this.last = { position, hash };
      }
      // What seemed to lie beyond the period is needed after all, if a finish follows it.
      if (given < Math.min(before, this.last.position)) yield* this.between(given, before);
      yield* paced(
        slice.filter(({ position }) => position > given && position <= this.last.position),
      );
      given = this.last.position;
      if (walk.position === this.head.position) return;
    }
    throw await onFault(walk.end() ?? { position: walk.position, reason: 'the log ends early' });
  }

  private async *between(after: number, until: number): AsyncGenerator<LogEntry> {
    for await (const entry of everyItem(this.read, byPosition, atRank(after))) {
      if (entry.position > until) return;
      yield entry;
    }
  }
}
