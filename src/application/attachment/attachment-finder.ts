import { Injectable } from '@nestjs/common';
import type { SignedInMember } from '../../domain/access/principal.js';
import { maySee, type Attachment } from '../../domain/attachment/attachment.js';
import { hasOwnKey } from '../../domain/attachment/object-key.js';
import type { AttachmentEvent } from '../../domain/audit/attachment-events.js';
import { originOf } from '../../domain/audit/origin.js';
import { NotFound } from '../../domain/refusal.js';
import { Logger } from '../ports/logger.js';
import { Transactions, type Transaction } from '../ports/transactions.js';
import { AttachmentRows } from './ports/attachment-rows.js';

@Injectable()
export class AttachmentFinder {
  constructor(
    private readonly transactions: Transactions,
    private readonly rows: AttachmentRows,
    private readonly logger: Logger,
  ) {}

  /** @throws NotFound */
  async visible(member: SignedInMember, id: string): Promise<Attachment> {
    const attachment = await this.transactions.read(originOf(member), (tx) =>
      this.rows.in(tx).find(id),
    );
    if (!attachment || !maySee(member, attachment)) throw new NotFound('attachment');
    if (hasOwnKey(member.tenantId, attachment)) return attachment;
    this.logger.error(
      { tenantId: member.tenantId, attachmentId: id },
      'attachment has a foreign key',
    );
    throw new NotFound('attachment');
  }
}

export function logAttachment(tx: Transaction, id: string, event: AttachmentEvent): void {
  tx.log.append({ kind: 'attachment', id }, event);
}
