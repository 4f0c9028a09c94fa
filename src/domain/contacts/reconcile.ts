import { mapInSteps, type Steps } from '../steps.js';
import { type Contact, isAnnotated, linkedTo, linkIn, orphaned } from './contact.js';
import { addressKeys } from './match-keys.js';

/** One pass over the contacts of one connection's account. */
export interface Listing {
  readonly connectionId: string;
  readonly pass: string;
}

export interface Reconciliation {
  readonly changed: readonly Contact[];
  /** The ids of the new contacts that turned out to be old ones. */
  readonly absorbed: readonly string[];
  readonly unlinked: number;
}

/**
 * What a full listing lacks was deleted at Google, or has a new resource name, of which a full
 * listing does not tell. A contact that the listing brought with the same address is taken for it.
 *
 * @param namesakes The contacts that share an address with a missing one.
 */
export function* reconcile(
  missing: readonly Contact[],
  namesakes: readonly Contact[],
  { connectionId, pass }: Listing,
): Steps<Reconciliation> {
  const addressesOf = (contact: Contact): string[] =>
    addressKeys(linkIn(contact, connectionId)?.emails ?? []);
  const successors = new Map<string, Contact>();
  for (const contact of namesakes) {
    if (contact.importedIn !== pass || isAnnotated(contact) || contact.links.length > 1) continue;
    for (const key of addressesOf(contact)) successors.set(key, contact);
    yield;
  }

  const absorbed = new Set<string>();
  const changed = yield* mapInSteps(missing, (contact) => {
    const successor = addressesOf(contact)
      .map((key) => successors.get(key))
      .find((one) => one && !absorbed.has(one.id));
    const link = successor && linkIn(successor, connectionId);
    if (!link) return orphaned(contact, connectionId);
    absorbed.add(successor.id);
    return linkedTo(contact, link);
  });
  const unlinked = changed.filter((one) => !linkIn(one, connectionId) && !one.dismissed).length;
  return { changed, absorbed: [...absorbed], unlinked };
}
