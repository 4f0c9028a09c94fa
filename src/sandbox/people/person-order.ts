import { z } from 'zod';
import type { ConnectionQuery } from './connection-query.js';
import type { PersonResource } from './person-resource.js';

const namesSchema = z.array(
  z.object({ givenName: z.string().optional(), familyName: z.string().optional() }),
);

/** Expects the people in the order of their last change. */
export function inOrder(
  people: readonly PersonResource[],
  order: ConnectionQuery['sortOrder'],
): readonly PersonResource[] {
  if (order === 'LAST_MODIFIED_ASCENDING') return people;
  if (order === 'LAST_MODIFIED_DESCENDING') return people.toReversed();
  const part = order === 'FIRST_NAME_ASCENDING' ? 'givenName' : 'familyName';
  return people
    .map((person) => ({ person, key: namesSchema.safeParse(person.names).data?.[0]?.[part] ?? '' }))
    .sort((one, other) => one.key.localeCompare(other.key, 'en'))
    .map(({ person }) => person);
}
