import { calendar } from '@googleapis/calendar';
import { people } from '@googleapis/people';
import { OWNER, startGoogle } from './google-client.js';
import { outcome, sdkOptions } from './google-sdk.js';

it('serves a series’ instances, the settings and the colours', async () => {
  const google = await startGoogle();
  const api = calendar({ version: 'v3', ...(await sdkOptions(google, ['calendar.readonly'])) });
  for (const id of ['standup', 'review']) {
    const at = { dateTime: '2026-12-22T10:00:00Z', timeZone: 'UTC' };
    google.control.putEvent(OWNER, {
      id,
      start: at,
      end: at,
      recurrence: ['RRULE:FREQ=DAILY;COUNT=3'],
    });
  }
  google.control.deleteEvent(OWNER, 'standup_20261223T100000Z');

  const { data } = await api.events.instances({ calendarId: 'primary', eventId: 'standup' });

  expect(data.items!.map(({ id }) => id)).toEqual([
    'standup_20261222T100000Z',
    'standup_20261224T100000Z',
  ]);
  expect(await outcome(api.events.instances({ calendarId: 'primary', eventId: 'none' }))).toBe(
    '404 notFound',
  );
  expect((await api.settings.get({ setting: 'timezone' })).data.value).toBe('UTC');
  expect((await api.settings.list()).data.items).toHaveLength(3);
  expect((await api.colors.get()).data.kind).toBe('calendar#colors');
});

it('serves people by name, in a batch, by search and by group', async () => {
  const google = await startGoogle();
  const api = people({ version: 'v1', ...(await sdkOptions(google, ['contacts.readonly'])) });
  const names = [{ displayName: 'Ada King' }];
  const { resourceName, etag } = google.control.putContact({
    email: OWNER,
    person: { names, urls: [] },
  });
  const person = { resourceName, etag, names };
  const search = async (query: string) =>
    (await api.people.searchContacts({ query, readMask: 'names' })).data;

  const batch = await api.people.getBatchGet({
    resourceNames: [resourceName, 'people/c0'],
    personFields: 'names',
  });
  const group = await api.contactGroups.get({
    resourceName: 'contactGroups/myContacts',
    maxMembers: 5,
  });

  expect((await api.people.get({ resourceName, personFields: 'names' })).data).toEqual(person);
  expect(await outcome(api.people.get({ resourceName }))).toBe('400 INVALID_ARGUMENT');
  expect(batch.data.responses).toMatchObject([{ person }, { httpStatusCode: 404 }]);
  expect([await search('ki'), await search('ing')]).toEqual([{ results: [{ person }] }, {}]);
  expect(group.data.memberResourceNames).toEqual([resourceName]);
  expect((await api.contactGroups.list()).data.contactGroups).toMatchObject([{ memberCount: 1 }]);
});
