import { DAY_MS, type GoogleClient, ids, NOW, OWNER, startConnected } from './google-client.js';

const ZONE = 'America/Los_Angeles';
const EVER = { from: new Date('2000-01-01'), to: new Date('2100-01-01') };

let google: GoogleClient;

beforeEach(async () => {
  google = await startConnected();
});

function recording(name: string, ...items: object[]) {
  return { name, text: JSON.stringify({ kind: 'calendar#events', timeZone: ZONE, items }) };
}

function at(id: string, dateTime: string, timeZone?: string) {
  return { id, start: { dateTime, timeZone }, end: { dateTime, timeZone } };
}

describe('recordings', () => {
  it('move by the same whole weeks into the coming one, keeping the time on the wall', () => {
    const loaded = google.control.loadRecordings(OWNER, [
      recording('one.json', at('tokyo', '2024-07-10T09:00:00+09:00', 'Asia/Tokyo')),
      recording('two.json', at('local', '2024-07-01T22:20:00Z'), {
        id: 'day',
        start: { date: '2024-07-04' },
        end: { date: '2024-07-05' },
      }),
    ]);

    expect(google.control.truth(OWNER, EVER).map(({ start }) => start)).toEqual([
      { dateTime: '2026-12-21T15:20:00-08:00' },
      { date: '2026-12-24' },
      { dateTime: '2026-12-30T09:00:00+09:00', timeZone: 'Asia/Tokyo' },
    ]);
    expect(loaded).toEqual({
      calendarId: OWNER,
      timeZone: ZONE,
      events: 3,
      contacts: 0,
      from: new Date('2026-12-21T23:20:00Z'),
      to: new Date('2026-12-30T00:00:00Z'),
    });
  });

  it.each([
    ['2024-07-01T01:00:00-07:00', '2026-12-28T09:00:00Z'],
    ['2024-07-01T01:01:00-07:00', '2026-12-21T09:01:00Z'],
    ['2030-07-02T08:00:00-07:00', '2026-12-22T16:00:00Z'],
  ])('that begin at %s begin at %s, after now', (recorded, moved) => {
    const { from } = google.control.loadRecordings(OWNER, [recording('a', at('a', recorded))]);

    expect(from).toEqual(new Date(moved));
  });

  it('move a series with its end and its exceptions', () => {
    const cancelled = {
      id: 'weekly_20240709T170000Z',
      status: 'cancelled',
      recurringEventId: 'weekly',
      originalStartTime: { dateTime: '2024-07-09T10:00:00-07:00' },
    };
    const series = {
      ...at('weekly', '2024-07-02T10:00:00-07:00', ZONE),
      recurrence: [
        'RRULE:FREQ=WEEKLY;UNTIL=20240723T170000Z',
        `EXDATE;TZID=${ZONE}:20240716T100000`,
      ],
    };

    google.control.loadRecordings(OWNER, [recording('series.json', cancelled, series)]);

    expect(ids(google.control.truth(OWNER, EVER))).toEqual([
      'weekly_20261222T180000Z',
      'weekly_20270112T180000Z',
    ]);
  });

  it.each([
    ['', 'it is empty'],
    ['<html>', 'it is not JSON'],
    ['[]', 'no list of "items"'],
    ['{"error":{"code":403}}', 'it holds an error'],
    ['{"kind":"calendar#calendarList","items":[]}', 'its kind is calendar#calendarList'],
    ['{"items":[{"id":"b","start":{"date":"4 July"}}]}', 'items.0.start.date'],
    ['{"items":[{"id":"b"}]}', 'The event b needs a start and an end'],
  ])('name the file and the cause for %j, and load nothing', (text, cause) => {
    const files = [recording('good.json', at('a', '2024-07-01T10:00:00Z')), { name: 'bad', text }];

    expect(() => google.control.loadRecordings(OWNER, files)).toThrow(
      new RegExp(`^bad: .*${cause}`),
    );
    expect(google.control.truth(OWNER, EVER)).toEqual([]);
  });

  it('must hold an event', () => {
    expect(() => google.control.loadRecordings(OWNER, [recording('empty.json')])).toThrow(
      'no events to load in empty.json',
    );
  });
});

describe('the sample calendar', () => {
  it('surrounds the present with events of each kind', async () => {
    const { calendarId } = google.control.seedSampleCalendar(OWNER);

    const events = google.control.truth(calendarId, EVER);

    const daysAway = (index: number) =>
      (Date.parse(events.at(index)!.start.dateTime!) - NOW.getTime()) / DAY_MS;
    expect(daysAway(0)).toBeLessThan(-20);
    expect(daysAway(-1)).toBeGreaterThan(60);
    for (const kind of [
      { recurringEventId: 'standup' },
      { start: { date: expect.any(String) } },
      { visibility: 'private' },
      { status: 'tentative' },
      { transparency: 'transparent' },
      { description: expect.stringContaining('<p>') },
    ]) {
      expect(events).toContainEqual(expect.objectContaining(kind));
    }
    expect((await google.calendars()).body.items).toMatchObject([
      { primary: true },
      { id: calendarId },
      { summary: 'Holidays', accessRole: 'reader' },
    ]);
  });
});
