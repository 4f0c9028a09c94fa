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

export interface Match {
  readonly contact: Contact;
  /** By a resource name, so it is the very same person. */
  readonly isCertain: boolean;
  /** Whom an earlier page had matched to it by phone, and who now needs a contact of their own. */
  readonly displaces: Person | null;
}

export interface Matching {
  /** Each listed person's contact, if they have one. */
  readonly matches: ReadonlyMap<ListedPerson, Match | undefined>;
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

/**
 * Every resource name is tried before any address, and every address before any phone.
 *
 * @param met The ids of the contacts that earlier pages of this pass have met.
 */
export function match(
  candidates: readonly Contact[],
  changes: readonly PersonChange[],
  met: ReadonlySet<string>,
): Matching {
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
  const matches = new Map<ListedPerson, Match | undefined>(people.map((one) => [one, undefined]));
  const free = new Set(candidates);
  const yields = (contact: Contact, listed: ListedPerson): boolean =>
    met.has(contact.id) && !isDeleted(contact) && isOutranked(contact, listed);
  // Otherwise a contact that is or was someone else's stays theirs, whatever the two share.
  const rounds: [KeysOf, (contact: Contact, listed: ListedPerson) => boolean][] = [
    [byName, () => true],
    [byEarlierName, () => true],
    [
      byAddress,
      (contact, listed) => !contact.link || isDeleted(contact) || yields(contact, listed),
    ],
    [byPhone, ({ link, former }) => !link && !former],
  ];
  for (const [by, isOpen] of rounds) {
    const isCertain = by === byName || by === byEarlierName;
    for (const listed of people.filter((one) => !matches.get(one))) {
      const found = by(listed)
        .flatMap((key) => index.get(key) ?? [])
        .find(({ contact }) => free.has(contact) && isOpen(contact, listed))?.contact;
      if (!found) continue;
      const displaces = isCertain || isDeleted(found) ? null : found.link;
      matches.set(listed, { contact: found, isCertain, displaces });
      free.delete(found);
    }
  }
  return { matches, gone: [...free].filter(isDeleted) };
}

/** A manual contact has this person's address, and not that of the person to whom it is linked. */
function isOutranked({ source, own, link }: Contact, listed: ListedPerson): boolean {
  const [typed] = addressKeys([own.email ?? null]);
  if (source !== 'manual' || !typed || !link) return false;
  return byAddress(listed).includes(typed) && !addressKeys(link.emails).includes(typed);
}
