import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { systemIn } from '../../domain/audit/origin.js';
import { Clock } from '../ports/clock.js';
import { Directory } from '../ports/directory.js';
import { Transactions, type Transaction } from '../ports/transactions.js';

/** Queues the daily imports and the retries that are due, and the runs whose worker has died. */
export class QueueDueImports extends Command<void> {}

@CommandHandler(QueueDueImports)
export class QueueDueImportsHandler implements ICommandHandler<QueueDueImports> {
  constructor(
    private readonly transactions: Transactions,
    private readonly directory: Directory,
    private readonly clock: Clock,
  ) {}

  async execute(): Promise<void> {
    for (const { tenantId, memberId } of await this.directory.importsDueBy(this.clock.now())) {
      await this.transactions.write(systemIn(tenantId, randomUUID()), (tx) =>
        queueImport(tx, memberId),
      );
    }
  }
}

/** The row is the truth and the job only a wake-up call: one too many finds nothing to do. */
export function queueImport(tx: Transaction, memberId: string): Promise<void> {
  return tx.jobs.queue('import-contacts', { memberId }, { key: memberId });
}
