import { viewOf, type Contact, type ContactView } from './contact.js';
import { digitsOf } from './match-keys.js';
import { plainLetters } from './plain-letters.js';

const NAMES = new Intl.Collator('en', { numeric: true });

/** A contact as it is listed and searched. */
export interface Listed {
  readonly view: ContactView;
  readonly text: string;
  /** Those of each of its phones. */
  readonly digits: string;
}

/** Null for one that the member has deleted. */
export function listed(contact: Contact): Listed | null {
  if (contact.dismissed) return null;
  const view = viewOf(contact);
  const { name, email, phone, notes, tags } = view;
  const emails = contact.links.flatMap((link) => link.emails);
  // A later account may know the person under another name.
  const aliases = contact.links.slice(1).map((link) => link.name);
  return {
    view,
    text: plainLetters([name, ...aliases, email, phone, notes, ...tags, ...emails].join(' ')),
    digits: [phone ?? '', ...contact.links.flatMap((link) => link.phones)].map(digitsOf).join(' '),
  };
}

/** It passes the contacts that have every word. Letter case and accents do not matter. Null passes all. */
export function searchFor(query: string): ((contact: Listed) => boolean) | null {
  const words = plainLetters(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return null;
  const number = /^[\d\s()+./-]+$/.test(query) ? digitsOf(query) : '';
  return ({ text, digits }) =>
    (number !== '' && digits.includes(number)) || words.every((word) => text.includes(word));
}

export function byName(
  { view: a }: Pick<Listed, 'view'>,
  { view: b }: Pick<Listed, 'view'>,
): number {
  return NAMES.compare(a.name ?? '', b.name ?? '') || (a.id < b.id ? -1 : 1);
}

/** Without those that the member has deleted. */
export function viewsByName(contacts: readonly Contact[]): ContactView[] {
  return contacts
    .filter(({ dismissed }) => !dismissed)
    .map((contact) => ({ view: viewOf(contact) }))
    .sort(byName)
    .map(({ view }) => view);
}
