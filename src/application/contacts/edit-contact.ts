import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import { viewOf, type ContactView } from '../../domain/contacts/contact.js';
import { edited, type ContactEdit } from '../../domain/contacts/edit.js';
import { Transactions } from '../ports/transactions.js';

export class EditContact extends Command<ContactView> {
  constructor(
    readonly principal: Principal,
    readonly contactId: string,
    readonly edit: ContactEdit,
  ) {
    super();
  }
}

@CommandHandler(EditContact)
export class EditContactHandler implements ICommandHandler<EditContact> {
  constructor(private readonly transactions: Transactions) {}

  execute({ principal, contactId, edit }: EditContact): Promise<ContactView> {
    requireMember(principal);
    return this.transactions.write(originOf(principal), async (tx) => {
      const book = tx.contacts.of(principal.memberId);
      await book.lock();
      const contact = edited(await book.get(contactId), edit);
      await book.save([contact]);
      return viewOf(contact);
    });
  }
}
