import { isAnnotated, linkedTo, orphaned, type Contact } from './contact.js';
import { addressKeys } from './match-keys.js';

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
export function reconcile(
  missing: readonly Contact[],
  namesakes: readonly Contact[],
  listing: string,
): Reconciliation {
  const successors = new Map<string, Contact>();
  for (const contact of namesakes) {
    if (contact.importedIn !== listing || isAnnotated(contact)) continue;
    for (const key of addressKeys(contact.link?.emails ?? [])) successors.set(key, contact);
  }
  const absorbed = new Set<string>();
  const changed = missing.map((contact) => {
    const successor = addressKeys(contact.link?.emails ?? [])
      .map((key) => successors.get(key))
      .find((one) => one && !absorbed.has(one.id));
    if (!successor?.link) return orphaned(contact);
    absorbed.add(successor.id);
    return linkedTo(contact, successor.link);
  });
  const unlinked = changed.filter((contact) => !contact.link && !contact.dismissed).length;
  return { changed, absorbed: [...absorbed], unlinked };
}
