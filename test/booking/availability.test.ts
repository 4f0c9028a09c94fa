import { ok, refusal } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { newAddress } from '../support/tenant.js';
import { Diary } from './diary.js';

const app = useDeployment(EVERY_CAPABILITY);
const QUERY = 'calendar.freebusy.query';

it('merges the busy times, and cuts slots from what is left', async () => {
  app.google.configure({ freeBusyUnmerged: true });
  const diary = await Diary.open(app);
  for (const [from, to] of [
    [8, 9.5],
    [11, 12],
    [11.25, 11.5],
    [12, 12.25],
    [20, 21],
  ])
    diary.put(from, to);

  expect(await ok(diary.ask(9, 14, '&slotMinutes=60'))).toMatchObject({
    available: false,
    busy: [diary.span(9, 9.5), diary.span(11, 12.25)],
    slots: [diary.span(9.5, 10.5), diary.span(12.25, 13.25)],
  });
  expect(await ok(diary.ask(9.5, 11))).toEqual({
    available: true,
    busy: [],
    asOf: expect.any(String),
  });
});

it('counts no working location, transparent or self-declined event, but one that another guest declined', async () => {
  const diary = await Diary.open(app);
  diary.put(9, 10, { eventType: 'workingLocation' });
  diary.put(10, 11, { transparency: 'transparent' });
  diary.put(11, 12, {
    attendees: [{ email: diary.calendarId, self: true, responseStatus: 'declined' }],
  });
  diary.put(12, 13, { attendees: [{ email: 'guest@example.com', responseStatus: 'declined' }] });
  expect((await ok(diary.ask(0, 24))).busy).toEqual([diary.span(12, 13)]);
});

it('splits a long range, and knows nothing if one part fails', async () => {
  const diary = await Diary.open(app);
  diary.put(59 * 24, 61 * 24);
  diary.put(365 * 24, 365 * 24 + 1);
  expect((await ok(diary.ask(0, 366 * 24))).busy).toEqual([
    diary.span(59 * 24, 61 * 24),
    diary.span(365 * 24, 365 * 24 + 1),
  ]);

  app.google.injectFault({ method: QUERY, skip: 1, times: 3 });
  expect(await refusal(diary.ask(0, 120 * 24))).toBe('503 availability-unknown');
});

it.each([
  ['2031-03-30', '2031-03-31', 23, '2031-03-29T23:00:00.000Z'],
  ['2031-10-26', '2031-10-27', 25, '2031-10-25T22:00:00.000Z'],
])(
  'takes %s for a day in the calendar’s zone, when the clocks change',
  async (from, to, hours, start) => {
    const { api, path } = await Diary.open(app, app.newAccount({ timeZone: 'Europe/Berlin' }));
    const { slots } = await ok(
      api.get(`${path}/availability?from=${from}&to=${to}&slotMinutes=60`),
    );
    expect([slots.length, slots[0].start]).toEqual([hours, start]);
  },
);

it.each([
  ['to=2031-01-01', 'from'],
  ['from=2031-01-02&to=2031-01-01', 'to'],
  ['from=2031-01-01&to=2032-01-03', 'to'],
  ['from=2031-01-01&to=2031-01-02&slotMinutes=0', 'slotMinutes'],
  ['from=2031-01-01&to=2031-12-01&slotMinutes=1', 'slotMinutes'],
])('refuses %s without asking Google', async (query, field) => {
  const { api, path } = await Diary.open(app);
  app.takeCalls();
  expect([(await api.get(`${path}/availability?${query}`)).body.field, app.takeCalls()]).toEqual([
    field,
    [],
  ]);
});

it('works on a calendar that is shared as free/busy only', async () => {
  const { tenant } = await Diary.open(app);
  const id = newAddress('shared');
  app.google.addCalendar(tenant.account, { id, summary: 'Room', accessRole: 'freeBusyReader' });
  const diary = new Diary(app, tenant.host, tenant.path, id);
  diary.put(9, 10, { summary: 'Secret' });
  await tenant.select(id);

  expect((await ok(diary.ask(0, 24))).busy).toEqual([diary.span(9, 10)]);
  expect(await refusal(diary.book('a', 11, 12))).toBe('409 calendar-read-only');
});

describe('the cache', () => {
  it('answers for a minute, and each connection for itself', async () => {
    const [diary, other] = [await Diary.open(app), await Diary.open(app)];
    other.put(9, 10);
    const first = await ok(diary.ask(9, 10));
    diary.put(9, 10);

    expect([await ok(diary.ask(9, 10)), (await ok(other.ask(9, 10))).available]).toEqual([
      first,
      false,
    ]);
    app.clock.skip(60_000);
    expect((await ok(diary.ask(9, 10))).available).toBe(false);
  });

  it('is dropped in every process by a booking, a cancellation, a sync with changes and a revocation', async () => {
    const diary = await Diary.open(app);
    const other = await app.addInstance({}, { works: false });
    const isFree = async () => (await ok(diary.ask(9, 10, '', diary.api.at(other.url)))).available;
    const seen = [await isFree()];

    await ok(diary.book('a', 9, 10));
    seen.push(await isFree());
    await ok(diary.cancel('a'));
    await app.settled();
    seen.push(await isFree());
    diary.put(9, 10);
    await diary.tenant.sync();
    seen.push(await isFree());
    await ok(diary.api.post(`${diary.path}/revoke`));

    expect(seen).toEqual([true, false, true, false]);
    expect(await refusal(diary.ask(9, 10, '', diary.api.at(other.url)))).toBe(
      '409 connection-revoked',
    );
    await other.close();
  });
});
