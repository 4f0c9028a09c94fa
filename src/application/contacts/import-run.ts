import { streamOf } from '../../domain/audit/log-entry.js';
import type { Origin } from '../../domain/audit/origin.js';
import type { ConnectionStatus } from '../../domain/connection/status.js';
import type { ContactsEvent } from '../../domain/contacts/events.js';
import type { ContactImport } from '../../domain/contacts/import.js';
import type { AddressBook } from '../ports/contact-stores.js';
import type { Transaction } from '../ports/transactions.js';

/** One attempt to import a member's contacts, with what was true when it began. */
export interface ImportRun {
  readonly origin: Origin;
  readonly connection: ConnectionStatus;
  readonly cap: number;
  readonly begun: ContactImport;
}

/** The run lost a race with a disconnect or its own successor. */
export class ImportSuperseded extends Error {}

/** Every write of a run goes through here, so a run that lost a race writes nothing. */
export async function advance(
  tx: Transaction,
  { begun }: ImportRun,
  step: (latest: ContactImport, book: AddressBook) => Promise<ContactImport> | ContactImport,
): Promise<ContactImport> {
  const book = tx.contacts.of(begun.memberId);
  await book.lock();
  const latest = await tx.contactImports.of(begun.memberId);
  if (latest?.runId !== begun.runId) throw new ImportSuperseded();
  const next = await step(latest, book);
  await tx.contactImports.save(next);
  return next;
}

export function recordImport(
  tx: Transaction,
  { connection: { id } }: ImportRun,
  event: ContactsEvent,
): void {
  tx.log.append({ kind: 'connection', id }, event, { stream: streamOf({ kind: 'contacts', id }) });
}
