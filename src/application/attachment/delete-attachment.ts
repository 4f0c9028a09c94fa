import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { mayDelete } from '../../domain/attachment/attachment.js';
import { copiesOf, uploadKey } from '../../domain/attachment/object-key.js';
import { originOf } from '../../domain/audit/origin.js';
import { Forbidden } from '../../domain/refusal.js';
import { Transactions } from '../ports/transactions.js';
import { AttachmentFinder, logAttachment } from './attachment-finder.js';
import { AttachmentRows } from './ports/attachment-rows.js';
import { ObjectStore } from './ports/object-store.js';

export class DeleteAttachment extends Command<void> {
  constructor(
    readonly principal: Principal,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(DeleteAttachment)
export class DeleteAttachmentHandler implements ICommandHandler<DeleteAttachment> {
  constructor(
    private readonly transactions: Transactions,
    private readonly finder: AttachmentFinder,
    private readonly rows: AttachmentRows,
    private readonly store: ObjectStore,
  ) {}

  async execute(command: DeleteAttachment): Promise<void> {
    const { principal, id } = command;
    requireMember(principal);
    const attachment = await this.finder.visible(principal, id);
    if (!mayDelete(principal, attachment))
      throw new Forbidden('Only its uploader, or an admin, can delete a shared file.');

    // The objects first: while the store is down, the row must stay to say that they exist.
    await this.store.remove(uploadKey(principal.tenantId, attachment));
    // A finalize that failed half-way has left a copy of its own.
    for await (const { key } of this.store.list(copiesOf(principal.tenantId, attachment))) {
      await this.store.remove(key);
    }
    const isRemoved = await this.transactions.write(originOf(principal), async (tx) => {
      const removed = await this.rows.in(tx).remove(attachment);
      if (removed)
        logAttachment(tx, id, { type: 'AttachmentDeleted', data: { reason: 'requested' } });
      return removed;
    });
    // It was finalized meanwhile, and has another object now.
    if (!isRemoved && !attachment.finalizedAt) await this.execute(command);
  }
}
