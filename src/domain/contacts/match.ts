import type { Steps } from '../steps.js';
import { type Contact, isLinked, type Link, linkIn, linksBeside, type Person } from './contact.js';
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
  readonly displaces: Link | null;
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

/** The keys of every contact that could match it by a name or an address. */
export function soughtKeys(change: PersonChange): string[] {
  if (change.kind === 'unreadable') return [];
  if (change.kind === 'deleted') return [resourceKey(change.resourceName)];
  return [byName, byEarlierName, byAddress].flatMap((by) => by(change));
}

/** These match only contacts that the account does not have yet. Thousands may share a switchboard. */
export function soughtPhones(change: PersonChange): string[] {
  return change.kind === 'present' ? byPhone(change) : [];
}

/**
 * Every resource name is tried before any address, and every address before any phone.
 * To one account, a contact that only others have is as open as one that the member typed.
 *
 * @param met The ids of the contacts that earlier pages of this pass have met.
 */
export function* match(
  candidates: readonly Contact[],
  changes: readonly PersonChange[],
  connectionId: string,
  met: ReadonlySet<string>,
): Steps<Matching> {
  const latest = new Map<string, ListedPerson | null>();
  for (const change of changes) {
    if (change.kind === 'present') latest.set(change.person.resourceName, change);
    else if (change.kind === 'deleted') latest.set(change.resourceName, null);
  }
  const linkOf = (contact: Contact): Link | undefined => linkIn(contact, connectionId);
  const isDeleted = (contact: Contact): boolean =>
    latest.get(linkOf(contact)?.resourceName ?? '') === null;
  const keyed = [];
  for (const contact of candidates) {
    keyed.push(...keysOf(contact).map((key) => ({ key, contact })));
    yield;
  }
  const index = Map.groupBy(keyed, ({ key }) => key);

  const people = [...latest.values()].filter((listed) => listed !== null);
  const matches = new Map<ListedPerson, Match | undefined>(people.map((one) => [one, undefined]));
  const free = new Set(candidates);
  const yields = (contact: Contact, listed: ListedPerson): boolean =>
    met.has(contact.id) && !isDeleted(contact) && isOutranked(contact, listed, connectionId);
  const isNamed = (contact: Contact, _: ListedPerson, key: string): boolean => {
    const link = linkOf(contact);
    return link !== undefined && resourceKey(link.resourceName) === key;
  };
  const wasNamed = (contact: Contact, _: ListedPerson, key: string): boolean => {
    const { former } = contact;
    if (!former || linkOf(contact)) return false;
    const isThisAccount = (former.connectionId ?? connectionId) === connectionId;
    return isThisAccount && resourceKey(former.resourceName) === key;
  };
  // Otherwise a contact that is or was someone else's stays theirs, whatever the two share.
  const rounds: [KeysOf, (contact: Contact, listed: ListedPerson, key: string) => boolean][] = [
    [byName, isNamed],
    [byName, wasNamed],
    [byEarlierName, isNamed],
    [byEarlierName, wasNamed],
    [
      byAddress,
      (contact, listed) => !linkOf(contact) || isDeleted(contact) || yields(contact, listed),
    ],
    [byPhone, (contact) => (isLinked(contact) ? !linkOf(contact) : !contact.former)],
  ];
  for (const [by, isOpen] of rounds) {
    const isCertain = by === byName || by === byEarlierName;
    for (const listed of people.filter((one) => !matches.get(one))) {
      if (free.size === 0) break;
      yield;
      const found = by(listed)
        .flatMap((key) => index.get(key) ?? [])
        .find(({ contact, key }) => free.has(contact) && isOpen(contact, listed, key))?.contact;
      if (!found) continue;
      const displaces = isCertain || isDeleted(found) ? null : (linkOf(found) ?? null);
      matches.set(listed, { contact: found, isCertain, displaces });
      free.delete(found);
    }
  }
  return { matches, gone: [...free].filter(isDeleted) };
}

/**
 * What the member typed for a manual contact, or what another account says, is this person's
 * address, and not that of the person to whom it is linked.
 */
function isOutranked(contact: Contact, listed: ListedPerson, connectionId: string): boolean {
  const link = linkIn(contact, connectionId);
  if (!link || contact.dismissed) return false;
  const known = new Set(
    addressKeys([
      contact.source === 'manual' ? (contact.own.email ?? null) : null,
      ...linksBeside(contact, connectionId).flatMap(({ emails }) => emails),
    ]),
  );
  const isKnown = (key: string): boolean => known.has(key);
  return byAddress(listed).some(isKnown) && !addressKeys(link.emails).some(isKnown);
}
