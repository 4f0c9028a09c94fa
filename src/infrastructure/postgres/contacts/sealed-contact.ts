import type { Contact, Link, Person } from '../../../domain/contacts/contact.js';
import { keysOf } from '../../../domain/contacts/match-keys.js';
import type { Listing } from '../../../domain/contacts/reconcile.js';
import type { DataKey } from '../../vault/data-key.js';

export interface SealedContact {
  readonly id: string;
  readonly box: Buffer;
  readonly isImported: boolean;
  /** Passes by connection, as JSON. A null keeps the pass that is stored for that connection. */
  readonly seen: string;
  /** The keyed hashes by which it is found. */
  readonly keys: readonly string[];
}

/** The first release stored one link, whose connection is the only one that has seen it. */
type Stored = Contact | (Omit<Contact, 'links'> & { readonly link: Person | null });

export function sealedContact(key: DataKey, contact: Contact, seenIn?: Listing): SealedContact {
  const { id, source, links } = contact;
  const passOver = ({ connectionId }: Link): [string, string | null] => [
    connectionId,
    connectionId === seenIn?.connectionId ? seenIn.pass : null,
  ];
  return {
    id,
    box: key.encrypt(JSON.stringify(contact), `contact ${id}`),
    isImported: source === 'google',
    seen: JSON.stringify(Object.fromEntries(links.map(passOver))),
    keys: keysOf(contact).map((text) => key.fingerprint(text)),
  };
}

/** @param seenBy The ids of the connections that have seen it. */
export function openContact(
  key: DataKey,
  id: string,
  box: Buffer,
  seenBy: readonly string[],
): Contact {
  const stored = JSON.parse(key.decrypt(box, `contact ${id}`)) as Stored;
  if ('links' in stored) return stored;
  const { link, ...rest } = stored;
  const links = link ? seenBy.map((connectionId) => ({ ...link, connectionId })) : [];
  return { ...rest, links };
}
