import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { auditRowsOf } from '../../../domain/audit/audit-row.js';
import { leftToLaterRelease } from '../../../domain/audit/later-entries.js';
import { endOfSpan, stayingStreams, USUAL_PACK_AFTER_DAYS } from '../../../domain/audit/packing.js';
import { type ChainFault, ChainWalk } from '../../../domain/log/chain-walk.js';
import type { LogEntry } from '../../../domain/log/log-entry.js';
import type { Origin } from '../../../domain/log/origin.js';
import { after, DAY } from '../../../domain/time.js';
import { Clock } from '../../log/ports/clock.js';
import { Logger } from '../../log/ports/logger.js';
import { type Transaction, Transactions } from '../../log/transaction.js';
import { stepPaced } from '../../pace.js';
import { atRank, byPosition, everyItem } from '../../paging.js';
import { Checkpoints } from '../checking/checkpoints.js';
import { LogIntegrity } from '../checking/log-integrity.js';
import { PackingSettings } from '../ports/packing-settings.js';
import { AuditLog, PackedLog } from '../ports/stores.js';

/** Moves a tenant's old entries into segments. Returns how many positions that took in. */
export class PackLog extends Command<number> {
  /** @param before Default: the age that the operator has set. */
  constructor(
    readonly origin: Origin,
    readonly before?: Date,
  ) {
    super();
  }
}

@CommandHandler(PackLog)
export class PackLogHandler implements ICommandHandler<PackLog> {
  constructor(
    private readonly transactions: Transactions,
    private readonly checkpoints: Checkpoints,
    private readonly integrity: LogIntegrity,
    private readonly settings: PackingSettings,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  async execute({ origin, before }: PackLog): Promise<number> {
    const { afterDays } = this.settings;
    const limit = before ?? after(this.clock.now(), -(afterDays || USUAL_PACK_AFTER_DAYS) * DAY);
    const { position: signed, check } = await this.checkpoints.sign(origin, 'last-checkpoint');
    if (check.laterEntry) {
      this.logger.warn(
        { tenantId: origin.tenantId, position: check.laterEntry },
        'packing stops before the entries of a later release',
      );
    }

    // Each span commits by itself, so a kill loses at most the work on one.
    for (let packed = 0; ;) {
      const step = await this.transactions.write(origin, (tx) => packSpan(tx, signed, limit));
      if (step === 0) return packed;
      if (typeof step !== 'number') throw await this.integrity.confirm(origin, step);
      packed += step;
    }
  }
}

async function packSpan(
  tx: Transaction,
  signed: number,
  before: Date,
): Promise<number | ChainFault> {
  const after = await tx.use(PackedLog).hold();
  // The head stays, for the next entry to follow.
  const limit = Math.min(endOfSpan(after + 1), signed - 1);
  // Packing drops the hashes, which is right only if they are the ones that can be computed again.
  // Each slice is checked as it comes, so that other work gets its turn in between.
  const walk = new ChainWalk(after, null);
  const old: LogEntry[] = [];
  for await (const entry of everyItem((slice) => tx.log.read(slice), byPosition, atRank(after))) {
    if (entry.position > limit || new Date(entry.at) >= before) break;
    const fault = walk.step(entry);
    if (fault) return fault;
    old.push(entry);
  }
  const { entries, whole } = await upToLaterRelease(tx, old);
  if (entries.length === 0) return 0;

  const staying = await stepPaced(stayingStreams(whole, tx.now()));
  await tx.use(PackedLog).pack(after + entries.length, staying);
  await tx.use(AuditLog).gather(await stepPaced(auditRowsOf(tx.log.types, whole)));
  return entries.length;
}

/** Only the release that wrote an entry knows whether its stream has to stay, and what its row is. */
async function upToLaterRelease(
  tx: Transaction,
  entries: readonly LogEntry[],
): Promise<Record<'entries' | 'whole', readonly LogEntry[]>> {
  const whole = [...entries, ...(await tx.log.finishesOf(entries))];
  const left = leftToLaterRelease(tx.log.types, whole);
  const first = entries.findIndex(({ position }) => left.has(position));
  return first < 0 ? { entries, whole } : upToLaterRelease(tx, entries.slice(0, first));
}
