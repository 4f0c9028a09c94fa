import { Injectable } from '@nestjs/common';
import { auditRowsOf, isProjectable } from '../../../domain/audit/audit-row.js';
import { firstDifference } from '../../../domain/audit/first-difference.js';
import { leftToLaterRelease } from '../../../domain/audit/later-entries.js';
import { type LogCheck, LogIsBroken } from '../../../domain/audit/log-check.js';
import { type ChainFault, ChainWalk } from '../../../domain/log/chain-walk.js';
import type { EntryTypes } from '../../../domain/log/entry-types.js';
import type { LogEntry } from '../../../domain/log/log-entry.js';
import type { Origin } from '../../../domain/log/origin.js';
import { Clock } from '../../log/ports/clock.js';
import { type Transaction, Transactions } from '../../log/transaction.js';
import { paced, stepPaced } from '../../pace.js';
import { atRank, MAX_LIMIT } from '../../paging.js';
import { Notary } from '../ports/notary.js';
import { AuditLog, LogChecks } from '../ports/stores.js';

/** However recently they were checked, so many of the latest entries are checked again. */
const RECENT = 1000;

/** Each day, so many old entries are checked again, and as many more as the day has added. */
const DAILY_RECHECK = 100_000;

/** How far back a check reaches, at the least. `daily` is `last-checkpoint` and the next piece of what is older. */
export type Reach =
  'last-check' | 'last-checkpoint' | 'daily' | 'start' | { readonly position: number };

export interface CheckedLog extends LogCheck {
  /** The hash of the entry at `position`. */
  readonly hash: string;
}

/** Holds a tenant's log against its own hashes and its last checkpoint, and the audit rows against the log. */
@Injectable()
export class LogIntegrity {
  constructor(
    private readonly transactions: Transactions,
    private readonly notary: Notary,
    private readonly clock: Clock,
  ) {}

  /** Keeps the result, for the audit page and for the next check to go on from. */
  async check(origin: Origin, reach: Reach): Promise<CheckedLog> {
    const { last, ...check } = await this.inspect(origin, reach);
    await this.transactions.write(origin, (tx) => tx.use(LogChecks).save(check, last));
    return check;
  }

  /** For a fault that other work has come across. Keeps it, so that the page shows it and nothing is signed. */
  async confirm(origin: Origin, fault: ChainFault): Promise<LogIsBroken> {
    return new LogIsBroken((await this.check(origin, fault)).fault ?? fault);
  }

  async inspect(origin: Origin, reach: Reach): Promise<CheckedLog & { last: LogCheck | null }> {
    const { last, signed, head, stillLater } = await this.transactions.read(origin, async (tx) => {
      const latest = await tx.use(LogChecks).latest();
      return {
        last: latest,
        signed: await tx.use(LogChecks).checkpoint(),
        head: await tx.log.head(),
        stillLater: await unlessKnownByNow(tx, latest?.laterEntry ?? null),
      };
    });
    const checkpoint = signed === null ? null : await this.notary.read(signed);
    const signedAt = checkpoint?.position ?? 0;
    const limits = {
      'last-check': Infinity,
      'last-checkpoint': signedAt,
      daily: signedAt,
      start: 0,
    };
    const limit =
      typeof reach === 'string' ? limits[reach] : Math.min(signedAt, reach.position - 1);
    // A fault is looked at again, so it stands until it is mended and no longer.
    const doubted = [last?.position ?? 0, (last?.differingRow ?? Infinity) - 1];
    // What an earlier release had to leave alone is checked by the first that can read it.
    if (last?.laterEntry && !stillLater) doubted.push(last.laterEntry - 1);
    const after = Math.max(0, Math.min(head.position - RECENT, limit, ...doubted) - 1);

    let recheckedPosition = last?.recheckedPosition ?? 0;
    let old: Found | undefined;
    if (reach === 'daily' && after > 0) {
      const until = Math.min(
        after + 1,
        recheckedPosition + DAILY_RECHECK + Math.max(0, head.position - signedAt),
      );
      // From one entry earlier, whose hash ties this piece to the last.
      old = await this.walk(
        origin,
        new ChainWalk(Math.max(0, Math.min(recheckedPosition, after) - 1), null),
        until,
      );
      recheckedPosition = old.position;
    }
    const found = old?.fault ? old : await this.walk(origin, new ChainWalk(after, checkpoint));

    const forged = signed !== null &&
      !checkpoint && { position: 1, reason: 'the stored checkpoint is not one of ours' };
    const checkedAt = this.clock.now();
    const isRoundOver = after === 0 || (old !== undefined && recheckedPosition > after);
    return {
      ...found,
      fault: found.fault ?? (forged || null),
      differingRow: old?.differingRow ?? found.differingRow,
      laterEntry: earliest(stillLater, old?.laterEntry, found.laterEntry),
      checkedAt,
      whollyCheckedAt: isRoundOver ? checkedAt : (last?.whollyCheckedAt ?? null),
      recheckedPosition: isRoundOver ? 0 : recheckedPosition,
      last,
    };
  }

  private async walk(origin: Origin, walk: ChainWalk, until = Infinity): Promise<Found> {
    let differingRow: number | null = null;
    let laterEntry: number | null = null;
    let slice: CheckedSlice;
    do {
      slice = await this.transactions.read(origin, (tx) => checkSlice(tx, walk));
      differingRow ??= slice.differingRow;
      laterEntry ??= slice.laterEntry;
    } while (!slice.fault && !slice.isLast && walk.position < until);
    return {
      position: walk.position,
      hash: walk.hash ?? '',
      fault: slice.fault ?? walk.end(),
      laterEntry,
      differingRow,
    };
  }
}

type Found = Pick<CheckedLog, 'position' | 'hash' | 'fault' | 'differingRow' | 'laterEntry'>;

interface CheckedSlice extends Omit<Found, 'position' | 'hash'> {
  readonly isLast: boolean;
}

async function checkSlice(tx: Transaction, walk: ChainWalk): Promise<CheckedSlice> {
  const after = walk.position;
  // Up to where a segment would end, so that none is unpacked twice.
  const size = MAX_LIMIT - (after % MAX_LIMIT);
  const entries = await tx.log.read({ after: atRank(after), size });
  const isLast = entries.length < size;
  for await (const entry of paced(entries)) {
    const fault = walk.step(entry) ?? unreadable(tx.log.types, entry);
    if (fault) return { fault, differingRow: null, laterEntry: null, isLast };
  }
  const { types } = tx.log;
  const whole = [...entries, ...(await tx.log.finishesOf(entries))];
  const left = leftToLaterRelease(types, whole);
  const isOurs = ({ position }: { position: number }): boolean => !left.has(position);
  const expected = await stepPaced(auditRowsOf(types, whole.filter(isOurs)));
  const stored = await tx.use(AuditLog).stored(after, isLast ? null : walk.position);
  return {
    fault: null,
    differingRow: await stepPaced(firstDifference(expected, stored.filter(isOurs))),
    laterEntry: entries.find((entry) => !types.knows(entry))?.position ?? null,
    isLast,
  };
}

async function unlessKnownByNow(tx: Transaction, position: number | null): Promise<number | null> {
  if (position === null) return null;
  const [entry] = await tx.log.read({ after: atRank(position - 1), size: 1 });
  return entry && !tx.log.types.knows(entry) ? position : null;
}

function earliest(...positions: (number | null | undefined)[]): number | null {
  const found = positions.filter((position) => typeof position === 'number');
  return found.length > 0 ? Math.min(...found) : null;
}

function unreadable(types: EntryTypes, entry: LogEntry): ChainFault | null {
  return !types.knows(entry) || isProjectable(types, entry)
    ? null
    : {
        position: entry.position,
        reason: 'the entry is none that this release could have written',
      };
}
