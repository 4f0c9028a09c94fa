import type { PersonInput } from '../../src/sandbox/index.js';

const GIVEN_NAMES = ['Amara', 'Björn', 'Chen', 'Dolores', 'Emeka', 'Farah', 'Giulia'];

/** No two share an address or a phone, so none is matched to another. */
export function contact(index: number): PersonInput {
  const givenName = GIVEN_NAMES[index % GIVEN_NAMES.length] ?? '';
  const familyName = `Example-${index}`;
  const phone = `+4474${String(index).padStart(8, '0')}`;
  return {
    names: [{ displayName: `${givenName} ${familyName}`, givenName, familyName }],
    emailAddresses: [{ value: `person-${index}@example.com`, type: 'work' }],
    phoneNumbers: [{ value: phone, canonicalForm: phone, type: 'mobile' }],
    organizations: [{ name: `Company ${index % 400}`, title: 'Account manager' }],
    ...(index % 4 === 0 && {
      birthdays: [{ date: { month: (index % 12) + 1, day: (index % 28) + 1 } }],
    }),
  };
}
