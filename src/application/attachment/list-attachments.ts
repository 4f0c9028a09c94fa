import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import {
  attachmentView,
  type AttachmentView,
  type Subject,
} from '../../domain/attachment/attachment.js';
import { originOf } from '../../domain/audit/origin.js';
import { byCreation, paginate, type Page, type PageRequest } from '../paging.js';
import { Transactions } from '../ports/transactions.js';
import { AttachmentRows } from './ports/attachment-rows.js';

export class ListAttachments extends Query<Page<AttachmentView>> {
  constructor(
    readonly principal: Principal,
    readonly subject: Subject | null,
    readonly page: PageRequest,
  ) {
    super();
  }
}

@QueryHandler(ListAttachments)
export class ListAttachmentsHandler implements IQueryHandler<ListAttachments> {
  constructor(
    private readonly transactions: Transactions,
    private readonly rows: AttachmentRows,
  ) {}

  execute({ principal, subject, page }: ListAttachments): Promise<Page<AttachmentView>> {
    requireMember(principal);
    return this.transactions.read(originOf(principal), (tx) =>
      paginate(
        page,
        async (slice) =>
          (await this.rows.in(tx).visibleTo(principal.memberId, subject, slice)).map(
            attachmentView,
          ),
        byCreation,
      ),
    );
  }
}
