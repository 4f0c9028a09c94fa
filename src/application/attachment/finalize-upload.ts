import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import {
  attachmentView,
  mismatchOf,
  UploadMissing,
  type Attachment,
  type AttachmentView,
} from '../../domain/attachment/attachment.js';
import { copiesOf } from '../../domain/attachment/object-key.js';
import { originOf, type Origin } from '../../domain/audit/origin.js';
import { Forbidden } from '../../domain/refusal.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { AttachmentFinder, logAttachment } from './attachment-finder.js';
import { AttachmentRows } from './ports/attachment-rows.js';
import { ObjectStore, StoreUnavailable, type StoredObject } from './ports/object-store.js';

/** Checks what was uploaded, and copies it out of the upload URL's reach. It can be repeated. */
export class FinalizeUpload extends Command<AttachmentView> {
  constructor(
    readonly principal: Principal,
    readonly id: string,
  ) {
    super();
  }
}

@CommandHandler(FinalizeUpload)
export class FinalizeUploadHandler implements ICommandHandler<FinalizeUpload> {
  constructor(
    private readonly transactions: Transactions,
    private readonly finder: AttachmentFinder,
    private readonly rows: AttachmentRows,
    private readonly store: ObjectStore,
    private readonly clock: Clock,
  ) {}

  async execute({ principal, id }: FinalizeUpload): Promise<AttachmentView> {
    requireMember(principal);
    const attachment = await this.finder.visible(principal, id);
    if (attachment.uploadedBy !== principal.memberId)
      throw new Forbidden('Only its uploader can finalize a file.');
    if (attachment.finalizedAt || (await this.finalize(originOf(principal), attachment))) {
      return attachmentView(attachment);
    }
    // Another request may have finalized it meanwhile, and taken the upload away.
    if ((await this.finder.visible(principal, id)).finalizedAt) return attachmentView(attachment);
    throw new UploadMissing(
      'The store has no finished upload of this file. PUT it to the upload URL, and finalize again.',
    );
  }

  private async finalize(origin: Origin, attachment: Attachment): Promise<boolean> {
    const { id, size } = attachment;
    const uploaded = await this.checked(origin, attachment, attachment.key);
    const key = copiesOf(origin.tenantId, attachment) + randomUUID();
    if (!uploaded || !(await this.store.copy(attachment.key, uploaded.tag, key))) return false;
    // The tag stands for the content alone, and it is the copy that will be served.
    if (!(await this.checked(origin, attachment, key))) return false;

    const isFirst = await this.transactions.write(origin, async (tx) => {
      const finalized = await this.rows.in(tx).finalize(id, key, this.clock.now());
      if (finalized) logAttachment(tx, id, { type: 'AttachmentFinalized', data: { size } });
      return finalized;
    });
    await this.store.remove(isFirst ? attachment.key : key).catch((error: unknown) => {
      // No row names it any more, so the daily job removes it.
      if (!(error instanceof StoreUnavailable)) throw error;
    });
    return isFirst;
  }

  private async checked(
    origin: Origin,
    attachment: Attachment,
    key: string,
  ): Promise<StoredObject | null> {
    const stored = await this.store.find(key);
    const mismatch = stored && mismatchOf(attachment, stored);
    if (!mismatch) return stored;
    await this.store.remove(key);
    await this.transactions.write(origin, (tx) =>
      logAttachment(tx, attachment.id, { type: 'UploadRefused', data: {} }),
    );
    throw mismatch;
  }
}
