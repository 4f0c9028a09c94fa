import { auditRowsOf, endingOf } from '../../domain/audit/audit-row.js';
import { endOfSpan } from '../../domain/audit/packing.js';
import { isFinish } from '../../domain/log/events.js';
import type { LogEntry } from '../../domain/log/log-entry.js';
import type { Projection, Stretch } from '../log/follower.js';
import type { Transaction } from '../log/transaction.js';
import { stepPaced } from '../pace.js';
import { MAX_LIMIT } from '../paging.js';
import { entriesBetween } from './entries-between.js';
import { AuditLog, PackedLog } from './ports/stores.js';

/** One row for each entry, except that a call's finish, or an hour's count of reads, completes the row of the first. */
export const auditLog: Projection = {
  name: 'audit-log',
  takes: 'the chain',

  async apply(entries: readonly LogEntry[], tx: Transaction, stretch?: Stretch) {
    const rows = tx.use(AuditLog);
    const added = await stepPaced(auditRowsOf(tx.log.types, entries));
    // A stretch brings every finish with it, and may lie in the packed part of the log.
    if (stretch) return rows.addOld(added);
    await rows.add(added);

    const started = new Set(
      entries.filter((entry) => !isFinish(entry)).map(({ stream }) => stream),
    );
    const late = entries.filter((entry) => isFinish(entry) && !started.has(entry.stream));
    await rows.complete(
      late.map((finish) => ({ stream: finish.stream, ...endingOf(tx.log.types, finish) })),
    );
  },

  async stretch(after, tx) {
    const packed = await tx.use(PackedLog).hold();
    const isPacked = after < packed;
    // Otherwise a call could finish between reading its entries and writing its row. A packed
    // span takes too long for that, and what was open when it was packed is as a rule dead.
    if (!isPacked) await tx.log.lock();
    const until = isPacked ? Math.min(packed, endOfSpan(after + 1)) : after + MAX_LIMIT;
    const entries = await entriesBetween(tx, after, until);

    return {
      entries: [...entries, ...(await tx.log.finishesOf(entries))],
      after,
      until: entries.length === until - after ? until : null,
    };
  },

  empty: ({ after, until }, tx) => tx.use(AuditLog).remove(after, until),

  async rows({ after, until }, tx) {
    const rows = await tx.use(AuditLog).stored(after, until);
    return new Map(rows.map((row) => [`position ${row.position}`, row]));
  },
};
