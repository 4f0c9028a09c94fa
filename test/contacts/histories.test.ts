import * as fc from 'fast-check';
import { ok } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { FREE_TO_IMPORT, person } from './people.js';

const app = useDeployment(EVERY_CAPABILITY);

// Few values, so that people share addresses and phones.
const email = fc.constantFrom(
  null,
  'a@example.com',
  'A@Example.com',
  'b@example.com',
  'c@example.com',
);
const phone = fc.constantFrom(null, '+14155550100', '+14155550101');
const slot = fc.nat(4);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ do: fc.constant('put'), slot, email, phone }) },
  { weight: 3, arbitrary: fc.record({ do: fc.constant('import') }) },
  {
    weight: 3,
    arbitrary: fc.record({
      do: fc.constant('edit'),
      slot,
      field: fc.constantFrom('name', 'email', 'phone', 'notes'),
    }),
  },
  fc.record({ do: fc.constant('add'), email, phone }),
  fc.record({ do: fc.constant('delete'), slot }),
  fc.record({ do: fc.constant('rename'), slot, tombstone: fc.boolean() }),
  fc.record({ do: fc.constant('expire') }),
);

it('changes nothing by importing twice, and loses no edit or note in any sequence', async () => {
  let editsChecked = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 12, maxLength: 24 }),
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom(2, 100),
      async (steps: any[], pageSize, contactsPerImport) => {
        app.google.configure({ pageSize });
        const owner = await app.owner('contacts.read', {
          limits: { ...FREE_TO_IMPORT.limits, contactsPerImport },
        });
        const account = { email: owner.account };
        const atGoogle = new Map<number, string>();
        const typed = new Map<string, object>();

        for (const [serial, one] of steps.entries()) {
          const id = atGoogle.get(one.slot);
          const resourceName = `people/${id}`;
          if (one.do === 'put') {
            atGoogle.set(one.slot, id ?? `p${serial}`);
            app.google.putContact({
              ...account,
              person: person(id ?? `p${serial}`, { ...one, name: `Google ${serial}` }),
            });
          } else if (one.do === 'delete' && id) {
            app.google.deleteContact({ ...account, resourceName });
            atGoogle.delete(one.slot);
          } else if (one.do === 'rename' && id) {
            app.google.renameContact({
              ...account,
              resourceName,
              newResourceName: `people/p${serial}`,
              tombstone: one.tombstone,
            });
            atGoogle.set(one.slot, `p${serial}`);
          } else if (one.do === 'expire') {
            app.google.expireSyncTokens();
            app.google.expirePageTokens();
          } else if (one.do === 'add') {
            const details = {
              name: `Manual ${serial}`,
              notes: `Note ${serial}`,
              ...(one.email && { email: one.email }),
              ...(one.phone && { phone: one.phone }),
            };
            typed.set((await ok(owner.api.post('/contacts', details))).id, details);
          } else if (one.do === 'edit') {
            const contacts = await owner.contacts();
            const contact = contacts[one.slot % contacts.length];
            const edit = { [one.field]: `typed${serial}@example.com` };
            if (contact)
              typed.set((await ok(owner.api.patch(`/contacts/${contact.id}`, edit))).id, {
                ...typed.get(contact.id),
                ...edit,
              });
          } else if (one.do === 'import') {
            await owner.import();
          }
        }
        while ((await owner.import()).more);
        // What changed behind a listing that was half done comes with the next delta.
        while ((await owner.import()).more);

        const contacts = await owner.contacts();
        expect(contacts.filter(({ linked }) => linked)).toHaveLength(atGoogle.size);
        for (const [id, edits] of typed)
          expect(contacts.find((one) => one.id === id)).toMatchObject(edits);
        editsChecked += typed.size;
        app.google.expireSyncTokens();
        expect(await owner.import()).toMatchObject({
          imported: 0,
          updated: 0,
          unlinked: 0,
          skipped: atGoogle.size,
        });
        expect(await owner.contacts()).toEqual(contacts);
      },
    ),
    {
      seed: Number(process.env.SEED ?? 6),
      numRuns: Number(process.env.CONTACT_HISTORIES ?? 8),
      endOnFailure: true,
    },
  );
  expect(editsChecked).toBeGreaterThan(10);
}, 600_000);
