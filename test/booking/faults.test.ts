import { ok, refusal } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { Diary } from './diary.js';

const app = useDeployment(
  { ...EVERY_CAPABILITY, GRANTKEEPER_PROVIDER_TIMEOUT_MS: '400' },
  { reset: false },
);
const [QUERY, INSERT] = ['calendar.freebusy.query', 'calendar.events.insert'] as const;

const REASONS = [
  'badRequest',
  'timeRangeTooLong',
  'authError',
  'forbidden',
  'insufficientPermissions',
  'requiredAccessLevel',
  'accessNotConfigured',
  'rateLimitExceeded',
  'userRateLimitExceeded',
  'quotaExceeded',
  'dailyLimitExceeded',
  'notFound',
  'duplicate',
  'deleted',
  'backendError',
];

const FAULTS: [string, object][] = [
  ...REASONS.map((reason): [string, object] => [reason, { reason }]),
  ['429 with Retry-After', { retryAfter: 30 }],
  ['a redirect', { status: 302, body: 'Moved' }],
  ['an HTML error page', { status: 502, body: '<h1>Bad gateway</h1>' }],
  ['an HTML page with status 200', { body: '<h1>Sign in to the Wi-Fi</h1>' }],
  ['an empty object', { body: {} }],
  ['a hang', { behaviour: 'hang' }],
  ['a cut socket', { behaviour: 'cut' }],
  ['a lost answer', { behaviour: 'cut-after' }],
];

const INSIDE_A_200: [string, (id: string) => object][] = [
  ['notFound', (id) => ({ [id]: { errors: [{ reason: 'notFound' }], busy: [] } })],
  ['an error that is new', (id) => ({ [id]: { errors: [{}], busy: [] } })],
  ['no calendar', () => ({})],
  ['another calendar', () => ({ 'other@example.com': { busy: [] } })],
  ['no list', (id) => ({ [id]: {} })],
  ['half an interval', (id) => ({ [id]: { busy: [{ start: '2031-01-01T00:00:00Z' }] } })],
];

let diary: Awaited<ReturnType<typeof Diary.open>>;
let hour = 0;
beforeAll(async () => {
  diary = await Diary.open(app);
});
beforeEach(() => {
  app.google.clearFaults();
  hour += 1;
});
const eventsNow = () =>
  diary.truth().filter(({ start }) => Date.parse(start.dateTime) === Date.parse(diary.at(hour)));

async function expectUnknown(fault: object): Promise<void> {
  app.google.injectFault({ method: QUERY, times: Infinity, ...fault });
  const answers = await Promise.all([
    refusal(diary.ask(hour, hour + 1)),
    refusal(diary.book(`b${hour}`, hour, hour + 1)),
  ]);
  expect([...answers, eventsNow()]).toEqual([
    '503 availability-unknown',
    '503 availability-unknown',
    [],
  ]);

  // Neither the failure nor the booking's hold on the time outlives it.
  app.google.clearFaults();
  expect((await ok(diary.ask(hour, hour + 1))).available).toBe(true);
}

describe('free/busy never reads as free', () => {
  it.each(FAULTS)('after %s', (_, fault) => expectUnknown(fault));
  it.each(INSIDE_A_200)('after a 200 with %s', (_, calendars) =>
    expectUnknown({ body: { calendars: calendars(diary.calendarId) } }),
  );

  it('when no token can be had', async () => {
    app.google.expireAccessTokens();
    await expectUnknown({ method: 'oauth.token' });
  });

  it.each([
    ['unshared', '503 availability-unknown'],
    ['revoked', '409 connection-revoked'],
  ])('when the calendar is %s', async (how, answer) => {
    const own = await Diary.open(app);
    if (how === 'revoked') app.google.revokeAccount(own.calendarId);
    else app.google.unshareCalendar(own.calendarId, own.calendarId);
    expect([await refusal(own.ask(9, 10)), await refusal(own.book('a', 9, 10))]).toEqual([
      answer,
      answer,
    ]);
  });
});

describe('a write that fails is no success without its event, and a repeat leaves exactly one', () => {
  it.each(FAULTS)('after %s', async (name, fault) => {
    app.google.injectFault({ method: INSERT, times: Infinity, ...fault });
    const { status } = await diary.book(`w${hour}`, hour, hour + 1);
    const hasLanded = name === 'a lost answer';
    expect(hasLanded ? [201] : [409, 503]).toContain(status);
    expect(eventsNow()).toHaveLength(hasLanded ? 1 : 0);

    app.google.clearFaults();
    const { eventId } = await ok(diary.book(`w${hour}`, hour, hour + 1));
    expect(eventsNow()).toMatchObject([{ id: eventId }]);
  });
});
