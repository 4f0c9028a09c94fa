import { blankContact, viewOf } from '../../src/domain/contacts/contact.js';
import { listed, searchFor } from '../../src/domain/contacts/search.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { sentFor } from '../support/sent-by-google.js';
import { FREE_TO_IMPORT, LIST, person } from './people.js';

const app = useDeployment(EVERY_CAPABILITY);

async function imported(...people: any[]) {
  const owner = await app.owner('contacts.read', FREE_TO_IMPORT);
  app.google.putContacts({ email: owner.account, people });
  await owner.import();
  return owner;
}

const queries = () =>
  app.google
    .requests()
    .filter(({ method }) => method === LIST)
    .map(({ query }) => query);

it('is sent no part of a contact that is never kept', async () => {
  const ann = person(
    'ann',
    { name: 'Ann' },
    {
      organizations: [{ name: 'Acme', title: 'planted', department: 'planted' }],
      addresses: [{ city: 'Leeds', postalCode: 'planted' }],
      phoneNumbers: [
        { value: '555 0100', type: 'planted', metadata: { source: { id: 'planted' } } },
      ],
    },
  );
  await imported(ann);
  const answer = sentFor(queries()[0], { connections: [ann] });
  expect(answer.match(/Acme|planted/g)).toEqual(['Acme']);
});

describe('a sync token that is refused for ever', () => {
  it('is given up at the third refusal, and what was deleted meanwhile is found', async () => {
    const owner = await imported(person('ann', { name: 'Ann' }));
    app.google.deleteContact({ email: owner.account, resourceName: 'people/ann' });
    app.google.injectFault({ method: LIST, status: 400, times: 3 });
    const statuses = [];
    for (let turn = 0; turn < 3; turn += 1) {
      statuses.push((await owner.api.post('/contacts/import')).status);
    }

    expect(statuses).toEqual([503, 503, 200]);
    expect(queries().at(-1)).not.toHaveProperty('syncToken');
    expect(await owner.contacts()).toMatchObject([{ name: 'Ann', linked: false }]);
  });

  it('is given up on a reconnect', async () => {
    const owner = await imported(person('ann', { name: 'Ann' }));
    await owner.consent('contacts.read');
    await owner.import();
    await owner.import();
    expect(queries().map((query) => 'syncToken' in query)).toEqual([false, false, true]);
  });
});

it.each([
  ['Łukasz', 'lukasz'],
  ['Lukasz', 'ŁUKASZ'],
  ['Søren Ærø', 'soren aero'],
  ['Đặng', 'dang'],
  ['Þórður', 'thordur'],
  ['Strauß', 'strauss'],
  ['Işık İnce', 'isik ince'],
  ['Ħal Œuvre', 'hal oeuvre'],
  ['Ɗanjuma Ɔsɛe', 'danjuma osee'],
  ['Gʻulom O’Brien', "gulom o'brien"],
  ['Ольга 王', 'ольга 王'],
])('finds %s by %s', (name, query) => {
  const contacts = [name, 'Wang'].map((one) => ({
    ...blankContact(one, 'manual'),
    own: { name: one },
  }));
  const found = contacts.map((one) => listed(one)!).filter(searchFor(query)!);
  expect(found).toMatchObject([{ view: { name } }]);
});

describe('the year that stands for none', () => {
  const date = { year: 1604, month: 3, day: 5 };
  const withoutYear = { year: null, month: 3, day: 5, text: null };

  it('is not imported', async () => {
    const owner = await imported(
      person('a', { name: 'A' }, { birthdays: [{ date, text: '1604-03-05' }] }),
      person('b', { name: 'B' }, { birthdays: [{ date: { ...date, year: 1904 } }] }),
      person('c', { name: 'C' }, { birthdays: [{ date: { year: 4501, month: 1, day: 1 } }] }),
    );
    expect((await owner.contacts()).map(({ birthday }) => birthday)).toEqual([
      withoutYear,
      { ...withoutYear, year: 1904 },
      null,
    ]);
  });

  it('is not shown for a contact that is stored with it, unless the member typed it', () => {
    const birthday = { ...date, text: null };
    const link = { resourceName: 'people/a', name: 'A', email: null, phone: null, birthday };
    const stored = {
      ...blankContact('a', 'google'),
      links: [{ ...link, connectionId: 'c', emails: [], phones: [] }],
    };
    expect(viewOf(stored).birthday).toEqual(withoutYear);
    expect(viewOf({ ...stored, own: { birthday } }).birthday).toEqual(birthday);
  });
});
