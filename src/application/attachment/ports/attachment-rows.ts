import type { Attachment, Subject } from '../../../domain/attachment/attachment.js';
import type { Slice } from '../../paging.js';
import type { Transaction } from '../../ports/transactions.js';

export interface Attachments {
  find(id: string): Promise<Attachment | null>;
  /** The finalized ones that this member may see, newest first. */
  visibleTo(memberId: string, subject: Subject | null, slice: Slice): Promise<Attachment[]>;
  /** Every row, without what is encrypted. */
  inventory(): Promise<Pick<Attachment, 'id' | 'key' | 'createdAt' | 'finalizedAt'>[]>;
  add(attachment: Attachment): Promise<void>;
  /** False if it has been finalized or removed meanwhile. */
  finalize(id: string, key: string, now: Date): Promise<boolean>;
  /** False if it is gone, or has got another key meanwhile. */
  remove(row: Pick<Attachment, 'id' | 'key'>): Promise<boolean>;
}

/** Apart from the transaction's own stores, so that the core need not know of attachments. */
export abstract class AttachmentRows {
  abstract in(tx: Transaction): Attachments;
}
