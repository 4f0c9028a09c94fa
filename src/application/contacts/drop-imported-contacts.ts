import type { Owner } from '../../domain/connection/events.js';
import { unlinked } from '../../domain/contacts/contact.js';
import type { Transaction } from '../ports/transactions.js';

/** When a connection no longer has a member's contacts: the imported go, and the manual are unlinked. */
export async function dropImportedContacts(
  tx: Transaction,
  connectionId: string,
  owner: Owner,
): Promise<void> {
  if (owner.kind !== 'member') return;
  const book = tx.contacts.of(owner.id);
  await book.lock();
  if ((await tx.contactImports.of(owner.id))?.connectionId !== connectionId) return;
  await tx.contactImports.remove(owner.id);
  await book.removeImported();
  await book.save((await book.all()).filter(({ link }) => link).map(unlinked));
}
