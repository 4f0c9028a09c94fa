import type { AccountOwner } from '../support/account-owner.js';
import { ok, refusal } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { person } from './people.js';

const app = useDeployment(EVERY_CAPABILITY);
const DAY = 86_400_000;
const dateIn = (days: number) =>
  new Date(app.clock.now().getTime() + days * DAY).toISOString().slice(0, 10);
const timed = (id: string, start: string, end: string, details: object = {}): any => ({
  id,
  start: { dateTime: start },
  end: { dateTime: end },
  ...details,
});

async function ownerOf(events: object[], account = app.newAccount()) {
  for (const event of events) app.google.putEvent(account, event as any);
  return app.owner('calendar.read,contacts.read', {}, account);
}

describe('a member’s calendar', () => {
  const secret = () =>
    app.event('Therapy', 1, {
      location: 'Clinic',
      description: 'Notes',
      visibility: 'private',
      attendees: [{ email: 'doc@example.com' }, {}],
    });
  const bare = { title: null, location: null, description: null, attendees: ['doc@example.com'] };
  const switchTo = (owner: AccountOwner, storeEventTitles: boolean) =>
    ok(owner.api.patch('/me', { storeEventTitles }));

  it('keeps only times and attendees until titles are turned on, and erases them without Google', async () => {
    const owner = await ownerOf([secret()]);
    expect(await owner.events()).toMatchObject([bare]);

    await switchTo(owner, true);
    await owner.syncEnded();
    expect(await owner.events()).toMatchObject([{ title: 'Therapy', location: 'Clinic' }]);

    app.google.injectFault({ method: '*', times: 100 });
    await switchTo(owner, false);
    expect(await owner.events()).toMatchObject([bare]);
  });

  it('gets no title from a sync that began before they were turned off', async () => {
    const owner = await ownerOf([secret()]);
    const held = app.google.hold('calendar.events.list');
    await switchTo(owner, true);
    await held.reached;
    await switchTo(owner, false);
    await owner.syncEnded();
    held.release();
    await app.settled();
    expect(await owner.events()).toMatchObject([bare]);
  });

  it('keeps an event one day after it ends, while the tenant’s keeps more and no attendee', async () => {
    const owner = await ownerOf([
      app.event('Old', -3, { attendees: [{ email: 'doc@example.com' }] }),
    ]);
    await (await owner.tenant.connect(owner.account)).select();
    expect(await owner.events()).toEqual([]);
    expect((await owner.tenant.events()).map((event) => 'attendees' in event)).toEqual([false]);
  });
});

describe('the digest', () => {
  it('has the day’s events in the member’s zone, with those that span it', async () => {
    const [before, day, next] = [dateIn(9), dateIn(10), dateIn(11)];
    const owner = await ownerOf(
      [
        timed('ended', `${before}T22:00:00-10:00`, `${day}T00:00:00-10:00`),
        timed('overnight', `${before}T23:00:00-10:00`, `${day}T01:00:00-10:00`),
        timed('evening', `${day}T23:30:00-10:00`, `${day}T23:45:00-10:00`),
        timed('morrow', `${next}T00:00:00-10:00`, `${next}T01:00:00-10:00`),
        timed('conference', `${dateIn(7)}T09:00:00Z`, `${dateIn(13)}T09:00:00Z`),
        { id: 'allday', start: { date: day }, end: { date: next } },
        { id: 'alldaylater', start: { date: next }, end: { date: dateIn(12) } },
      ],
      app.newAccount({ timeZone: 'Pacific/Kiritimati' }),
    );
    await ok(owner.api.patch('/me', { timeZone: 'Pacific/Honolulu' }));

    const digest = await ok(owner.api.get(`/digest?date=${day}`));

    expect(digest).toMatchObject({ date: day, timeZone: 'Pacific/Honolulu' });
    expect(digest.events.map(({ id }: any) => id)).toEqual([
      'conference',
      'allday',
      'overnight',
      'evening',
    ]);
  });

  it('names the contacts who attend, by any of their addresses', async () => {
    const attendees = ['ANN.work@example.com', 'stranger@example.com'].map((email) => ({ email }));
    const declined = { email: 'bob@example.com', responseStatus: 'declined' };
    const owner = await ownerOf([app.event('Meeting', 0, { attendees: [...attendees, declined] })]);
    const emailAddresses = [{ value: 'ann@example.com' }, { value: 'ann.work@example.com' }];
    app.google.putContacts({
      email: owner.account,
      people: [
        person('ann', { name: 'Ann' }, { emailAddresses }),
        person('bob', { name: 'Bob', email: declined.email }),
      ],
    });
    await owner.import();
    const [{ id }] = await owner.contacts();
    await ok(owner.api.patch(`/contacts/${id}`, { tags: ['client'] }));

    expect((await ok(owner.api.get('/digest'))).events).toMatchObject([
      { contacts: [{ id, name: 'Ann', tags: ['client'] }] },
    ]);
  });

  it('has the day’s birthdays, and says that no calendar is connected', async () => {
    const { api } = (await app.tenant()).admin;
    await ok(api.post('/contacts', { name: 'Leap', birthday: { month: 2, day: 29 } }));
    await ok(api.post('/contacts', { name: 'Plain', birthday: { year: 1980, month: 2, day: 28 } }));
    const on = async (date: string) =>
      (await ok(api.get(`/digest?date=${date}`))).birthdays.map(({ name }: any) => name);

    expect([await on('2031-02-28'), await on('2032-02-28'), await on('2032-02-29')]).toEqual([
      ['Leap', 'Plain'],
      ['Plain'],
      ['Leap'],
    ]);
    expect((await ok(api.get('/digest'))).calendar).toBeNull();
    expect(await refusal(api.get('/digest?date=2031-02-29'))).toBe('400 invalid-request');
  });

  it('never reports an unknown day as empty', async () => {
    const owner = await ownerOf([]);
    expect(await refusal(owner.api.get(`/digest?date=${dateIn(-3)}`))).toBe('422 outside-coverage');
    await ok(owner.api.post(`${owner.path}/revoke`));
    expect(await refusal(owner.api.get('/digest'))).toBe('409 connection-revoked');
    expect((await owner.person.browser.visit('/digest')).body).toContain('events are unknown');
  });
});
