import type { Contact } from '../../domain/contacts/contact.js';
import type { ContactImport } from '../../domain/contacts/import.js';

export interface Contacts {
  /** One member's contacts. Nothing here reaches another's. */
  of(memberId: string): AddressBook;
}

export interface StoredContact {
  readonly contact: Contact;
  /** The pass that last met it at Google. */
  readonly seenIn: string | null;
}

export interface AddressBook {
  /** Makes other changes to these contacts and their import wait until the transaction ends. */
  lock(): Promise<void>;
  /** @throws NotFound, also for one that was dismissed */
  get(id: string): Promise<Contact>;
  all(): Promise<Contact[]>;
  countManual(): Promise<number>;
  /** Those that have any of these match keys. */
  matching(keys: readonly string[]): Promise<StoredContact[]>;
  /** The linked contacts that this pass has not met. */
  unseenIn(pass: string): Promise<Contact[]>;
  /** @param seenIn Default: as it was. */
  save(contacts: readonly Contact[], seenIn?: string): Promise<void>;
  markSeen(ids: readonly string[], pass: string): Promise<void>;
  remove(ids: readonly string[]): Promise<void>;
  /** Removes those that came from Google. */
  removeImported(): Promise<void>;
}

export interface ContactImports {
  of(memberId: string): Promise<ContactImport | null>;
  save(latest: ContactImport): Promise<void>;
  remove(memberId: string): Promise<void>;
}
