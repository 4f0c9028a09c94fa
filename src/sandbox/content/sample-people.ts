import type { Temporal } from 'temporal-polyfill';
import type { PersonInput } from '../people/person-resource.js';

const PRIMARY = { metadata: { primary: true } };

export function samplePeople(today: Temporal.PlainDate): PersonInput[] {
  const people: PersonInput[] = [
    {
      ...named('Amara', 'Okafor'),
      ...reachable('amara.okafor', '0101'),
      ...employed('Harbour Freight Lines', 'Head of Operations'),
      birthdays: [{ ...PRIMARY, date: { year: 1988, month: today.month, day: today.day } }],
    },
    {
      ...named('Bruno', 'Keller'),
      // The primary value is flagged, and need not come first.
      emailAddresses: [
        { value: 'bruno.home@example.com', type: 'home' },
        { ...PRIMARY, value: 'bruno.keller@example.com', type: 'work' },
      ],
      phoneNumbers: [phone('0102'), { ...PRIMARY, ...phone('0103') }],
      ...employed('Keller Design', 'Owner'),
    },
    {
      ...named('Chen', 'Wei'),
      ...reachable('chen.wei', '0104'),
      birthdays: [{ ...PRIMARY, date: { month: 3, day: 14 } }],
    },
    {
      ...named('Dagný', 'Jónsdóttir'),
      ...reachable('dagny', '0105'),
      birthdays: [{ ...PRIMARY, text: 'the first day of summer' }],
    },
    {
      ...named('Elena', 'Marín'),
      ...reachable('Elena.Marin', '0106'),
      ...employed('Lakeside Lodge', 'Events Manager'),
      addresses: [{ ...PRIMARY, formattedValue: '12 Shore Road, Lakeside', type: 'work' }],
    },
    {
      ...named('Farid', 'Haddad'),
      ...reachable('farid.haddad', '0107'),
      birthdays: [{ ...PRIMARY, date: { year: 1992, month: 2, day: 29 } }],
      biographies: [{ ...PRIMARY, value: 'Prefers calls before noon.', contentType: 'TEXT_PLAIN' }],
    },
    {
      ...reachable('orders', '0108'),
      organizations: [{ ...PRIMARY, name: 'Market Hall Catering' }],
    },
    { ...named('Greta', 'O’Neill'), phoneNumbers: [{ ...PRIMARY, value: '555-0109 ext. 12' }] },
    {
      ...named('陽菜', '佐藤'),
      ...reachable('hina.sato', '0110'),
      nicknames: [{ ...PRIMARY, value: 'Hina' }],
    },
    {
      names: [{ ...PRIMARY, displayName: 'Isa', givenName: 'Isa' }],
      birthdays: [{ ...PRIMARY, date: { month: 11, day: 2 } }],
    },
    { emailAddresses: [{ ...PRIMARY, value: 'billing@example.com' }] },
    {
      ...named('Jonas', 'van der Berg'),
      ...reachable('jonas', '0111'),
      ...employed('Harbour Freight Lines', 'Engineer'),
      urls: [{ ...PRIMARY, value: 'https://jonas.example.com', type: 'homePage' }],
    },
  ];
  return people.map((person, index) => ({ resourceName: `people/c${7001 + index}`, ...person }));
}

function named(givenName: string, familyName: string): PersonInput {
  const displayName = `${givenName} ${familyName}`;
  return { names: [{ ...PRIMARY, displayName, givenName, familyName }] };
}

function reachable(mailbox: string, line: string): PersonInput {
  return {
    emailAddresses: [{ ...PRIMARY, value: `${mailbox}@example.com` }],
    phoneNumbers: [{ ...PRIMARY, ...phone(line) }],
  };
}

function phone(line: string): object {
  return { value: `(202) 555-${line}`, canonicalForm: `+1202555${line}` };
}

function employed(name: string, title: string): PersonInput {
  return { organizations: [{ ...PRIMARY, name, title }] };
}
