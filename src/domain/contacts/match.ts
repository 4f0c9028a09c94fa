import type { Contact, Person } from './contact.js';
import { addressKeys, keysOf, phoneKeys, resourceKey } from './match-keys.js';

export interface ListedPerson {
  readonly kind: 'present';
  readonly person: Person;
  readonly earlierNames: readonly string[];
}

/** One item of Google's listing. */
export type PersonChange =
  | ListedPerson
  | { readonly kind: 'deleted'; readonly resourceName: string }
  | { readonly kind: 'unreadable' };

export interface Matching {
  /** Each listed person's contact, if they have one. */
  readonly matches: ReadonlyMap<ListedPerson, Contact | undefined>;
  /** The linked contacts that were deleted at Google. */
  readonly gone: readonly Contact[];
}

type KeysOf = (listed: ListedPerson) => string[];

const byName: KeysOf = ({ person }) => [resourceKey(person.resourceName)];
const byEarlierName: KeysOf = ({ earlierNames }) => earlierNames.map(resourceKey);
const byAddress: KeysOf = ({ person }) => addressKeys(person.emails);
const byPhone: KeysOf = ({ person }) =>
  person.phones.flatMap((phone) => phoneKeys(phone, 'sought'));

/** The keys of every contact that could match something on the page. */
export function soughtKeys(changes: readonly PersonChange[]): string[] {
  return changes.flatMap((change) => {
    if (change.kind === 'unreadable') return [];
    if (change.kind === 'deleted') return [resourceKey(change.resourceName)];
    return [byName, byEarlierName, byAddress, byPhone].flatMap((by) => by(change));
  });
}

/** Every resource name is tried before any address, and every address before any phone. */
export function match(candidates: readonly Contact[], changes: readonly PersonChange[]): Matching {
  const latest = new Map<string, ListedPerson | null>();
  for (const change of changes) {
    if (change.kind === 'present') latest.set(change.person.resourceName, change);
    else if (change.kind === 'deleted') latest.set(change.resourceName, null);
  }
  const isDeleted = ({ link }: Contact): boolean => latest.get(link?.resourceName ?? '') === null;
  const index = Map.groupBy(
    candidates.flatMap((contact) => keysOf(contact).map((key) => ({ key, contact }))),
    ({ key }) => key,
  );

  const people = [...latest.values()].filter((listed) => listed !== null);
  const matches = new Map<ListedPerson, Contact | undefined>(people.map((one) => [one, undefined]));
  const free = new Set(candidates);
  for (const by of [byName, byEarlierName, byAddress, byPhone]) {
    // A contact that is linked to someone else stays theirs, whatever the two share.
    const isOpen = (contact: Contact): boolean =>
      by === byName || by === byEarlierName || !contact.link || isDeleted(contact);
    for (const listed of people.filter((one) => !matches.get(one))) {
      const found = by(listed)
        .flatMap((key) => index.get(key) ?? [])
        .find(({ contact }) => free.has(contact) && isOpen(contact))?.contact;
      matches.set(listed, found);
      if (found) free.delete(found);
    }
  }
  return { matches, gone: [...free].filter(isDeleted) };
}
