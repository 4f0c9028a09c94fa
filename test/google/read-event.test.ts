import { descriptionsIn } from '../../src/infrastructure/google/calendar/descriptions.js';
import { plainText } from '../../src/infrastructure/google/calendar/plain-text.js';
import { readEvent } from '../../src/infrastructure/google/calendar/read-event.js';
import { readZone } from '../../src/infrastructure/google/calendar/read-zone.js';

const times = {
  start: { dateTime: '2030-03-04T10:00:00+01:00' },
  end: { dateTime: '2030-03-04T11:00:00+01:00' },
};

function read(fields: object, timeZone = 'America/Los_Angeles'): any {
  const change = readEvent(
    { id: 'a', ...times, ...fields },
    { timeZone, timesOnly: false, describe: plainText },
  );
  return change.kind === 'present'
    ? { ...change.placed.event, period: change.placed.period }
    : change;
}

it('gives instants in UTC, and null for missing text', () => {
  expect(read({})).toMatchObject({
    start: '2030-03-04T09:00:00.000Z',
    title: null,
    description: null,
    busy: true,
  });
});

it('reads a time without an offset in its own zone', () => {
  const start = { dateTime: '2030-07-01T09:00:00', timeZone: 'Europe/Berlin' };
  expect(read({ start, end: start })).toMatchObject({
    start: '2030-07-01T07:00:00.000Z',
    timeZone: 'Europe/Berlin',
  });
});

it('keeps an all-day event on its date, and places it in the calendar’s day, also a 23-hour one', () => {
  expect(read({ start: { date: '2030-03-10' }, end: { date: '2030-03-11' } })).toMatchObject({
    allDay: true,
    start: '2030-03-10',
    end: '2030-03-11',
    period: { from: new Date('2030-03-10T08:00:00Z'), to: new Date('2030-03-11T07:00:00Z') },
  });
});

it.each([
  [false, { eventType: 'workingLocation' }],
  [false, { transparency: 'transparent' }],
  [false, { attendees: [{ self: true, responseStatus: 'declined' }] }],
  [false, { attendees: [null, { self: true, responseStatus: 'declined' }] }],
  [
    true,
    { attendees: [{ responseStatus: 'declined' }, { self: true, responseStatus: 'accepted' }] },
  ],
  [true, { eventType: 'inventedNextYear' }],
])('busy is %s for %j', (busy, fields) => {
  expect(read(fields).busy).toBe(busy);
});

it.each([
  ['<b>Agenda</b><br>One &amp; two<script>alert(1)</script>', 'Agenda\nOne & two'],
  ['See <a href="https://example.com/a">the notes</a>', 'See the notes (https://example.com/a)'],
  [
    'if a < b and c > d\n  write to <guest@example.com>',
    'if a < b and c > d\n  write to <guest@example.com>',
  ],
])('makes plain text of the description %j', (description, plain) => {
  expect(read({ description }).description).toBe(plain);
});

it.each(['private', 'confidential', 'inventedNextYear', 7])(
  'takes the visibility %s for private',
  (visibility) => {
    expect(read({ visibility }).private).toBe(true);
  },
);

it.each([
  { start: undefined },
  { start: { dateTime: 'tomorrow' } },
  { start: { date: '2030-02-30' }, end: { date: '2030-03-01' } },
])('reports %j as unreadable', (fields) => {
  expect(read(fields)).toEqual({ kind: 'unreadable', id: 'a' });
});

it.each([
  [{ start: { date: '2030-03-04' } }, '2030-03-04', '2030-03-05'],
  [{ end: { dateTime: '2030-03-04T08:00:00Z' } }, '2030-03-04T09:00', '2030-03-04T09:00'],
  [{ end: { dateTime: 'later' } }, '2030-03-04T09:00', '2030-03-04T09:00'],
  [{ end: null }, '2030-03-04T09:00', '2030-03-04T09:00'],
  [{ end: { date: '2030-03-05' } }, '2030-03-04T09:00', '2030-03-05T08:00'],
  [{ end: { dateTime: '9999-12-31T23:00:00-08:00' } }, '2030-03-04T09:00', '9999-12-31T23:59'],
  [{ start: { dateTime: '2030-03-04t10:00+0100' } }, '2030-03-04T09:00', '2030-03-04T10:00'],
  [
    { start: { dateTime: '2030-03-04T01:00:00', timeZone: 'GMT-05:00' } },
    '2030-03-04T06:00',
    '2030-03-04T10:00',
  ],
  [
    { start: { dateTime: '2030-03-04T01:00:00', timeZone: 'Nowhere/City' } },
    '2030-03-04T09:00',
    '2030-03-04T10:00',
  ],
])('finds a place for %j', (fields, start, end) => {
  const event = read(fields);
  expect([event.start.slice(0, 16), event.end.slice(0, 16)]).toEqual([start, end]);
});

it.each([
  ['Europe/Berlin', 'Europe/Berlin'],
  ['Etc/GMT+5', 'Etc/GMT+5'],
  ['GMT-05:00', 'Etc/GMT+5'],
  ['UTC+2', 'Etc/GMT-2'],
  ['GMT-0330', '-03:30'],
  ['GMT-13:00', '-13:00'],
  ['GMT+25:00', 'Etc/Unknown'],
  ['Pacific Standard Time', 'Etc/Unknown'],
])('reads the zone %s as %s', (name, zone) => {
  expect(readZone(name)).toBe(zone);
});

it.each([
  ['shared', ['series']],
  ['own-titles', ['series', 'private']],
  ['own-times', []],
] as const)('converts a description once, and only if %s keeps it', (keeping, expected) => {
  const converted: string[] = [];
  const window = { from: new Date('2030-03-01'), to: new Date('2030-04-01') };
  const describe = descriptionsIn({ window, keeping }, (description) => {
    converted.push(description.slice('<p>'.length));
    return null;
  });
  for (const fields of [
    { description: '<p>series' },
    { description: '<p>series' },
    { description: '<p>private', visibility: 'private' },
    { description: '<p>years ahead', start: { date: '2035-01-01' } },
  ]) {
    readEvent({ id: 'a', ...times, ...fields }, { timeZone: 'UTC', timesOnly: false, describe });
  }
  expect(converted).toEqual(expected);
});

it('finds the series of a bare tombstone in its id', () => {
  const item = { id: 'weekly_20300304T090000Z', status: 'cancelled' };
  expect(readEvent(item, { timeZone: 'UTC', timesOnly: false })).toMatchObject({
    kind: 'deleted',
    seriesId: 'weekly',
  });
});
