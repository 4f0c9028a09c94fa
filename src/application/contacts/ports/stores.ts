import type { Contact } from '../../../domain/contacts/contact.js';
import type { ContactImport } from '../../../domain/contacts/import.js';
import type { Listing } from '../../../domain/contacts/reconcile.js';

export abstract class Contacts {
  /** One member's contacts. Nothing here reaches another's. */
  abstract of(memberId: string): AddressBook;
}

export interface StoredContact {
  readonly contact: Contact;
  /** The pass that last met it, for each account that has it. */
  readonly seenIn: readonly string[];
}

export interface UnlinkedWith {
  readonly connectionId: string;
  readonly keys: readonly string[];
}

export interface AddressBook {
  /** Makes other changes to these contacts and their imports wait until the transaction ends. */
  lock(): Promise<void>;
  /** @throws NotFound, also for one that was dismissed */
  get(id: string): Promise<Contact>;
  all(): Promise<Contact[]>;
  /** Changes with each contact that is saved or removed. */
  stamp(): Promise<string>;
  /** The ids that were saved or removed after the book had this stamp. Null if that is too long ago to say. */
  writtenSince(stamp: string): Promise<string[] | null>;
  /** Those of these ids that it has, or all for null. */
  inParts(ids: readonly string[] | null): AsyncIterable<readonly Contact[]>;
  countManual(): Promise<number>;
  /** Those that have any of these match keys, or any of `also` and no link to its connection. */
  matching(keys: readonly string[], also?: UnlinkedWith): Promise<StoredContact[]>;
  /** The account's contacts that this pass has not met. */
  unseenIn(listing: Listing): Promise<Contact[]>;
  /** @param seenIn Default: as it was. */
  save(contacts: readonly Contact[], seenIn?: Listing): Promise<void>;
  markSeen(ids: readonly string[], listing: Listing): Promise<void>;
  remove(ids: readonly string[]): Promise<void>;
  /** Some of those that an earlier release stored under fewer match keys. Saving one mends it. */
  lackingKeys(): Promise<Contact[]>;
}

export abstract class ContactImports {
  abstract of(memberId: string): Promise<ContactImport[]>;
  abstract find(memberId: string, connectionId: string): Promise<ContactImport | null>;
  abstract save(latest: ContactImport): Promise<void>;
  /** False if the account has never been imported. */
  abstract remove(memberId: string, connectionId: string): Promise<boolean>;
}

/** Across tenants. */
export abstract class ImportDirectory {
  abstract dueBy(time: Date): Promise<{ tenantId: string; memberId: string }[]>;
}
