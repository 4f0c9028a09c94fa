import type { Owner } from '../../domain/connection/events.js';
import { isAnnotated, unlinked } from '../../domain/contacts/contact.js';
import type { Transaction } from '../ports/transactions.js';

/** When a connection no longer has a member's contacts: the imported go, and the manual are unlinked.
 *
 * @param cause Nobody is warned before unticking a box, so that spares those with notes or edits.
 */
export async function dropImportedContacts(
  tx: Transaction,
  connectionId: string,
  owner: Owner,
  cause: 'disconnected' | 'unticked',
): Promise<void> {
  if (owner.kind !== 'member') return;
  const book = tx.contacts.of(owner.id);
  await book.lock();
  if ((await tx.contactImports.of(owner.id))?.connectionId !== connectionId) return;
  await tx.contactImports.remove(owner.id);
  if (cause === 'unticked') {
    const annotated = (await book.all()).filter(
      (one) => one.source === 'google' && isAnnotated(one),
    );
    await book.save(annotated.map((one) => unlinked({ ...one, source: 'manual' })));
  }
  await book.removeImported();
  await book.save((await book.all()).filter(({ link }) => link).map(unlinked));
}
