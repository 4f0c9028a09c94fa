import * as fc from 'fast-check';
import { hash } from 'node:crypto';
import { WEEKDAYS } from '../../src/domain/booking/rules/hours.js';
import { readRules } from '../../src/domain/booking/rules/rules.js';
import { Schedule } from '../../src/domain/booking/rules/schedule.js';
import { digestOf, readWish } from '../../src/domain/booking/wish.js';
import { atOnce } from '../../src/domain/steps.js';
const MINUTE = 60_000;
const DAY = 1440;

/** A zone, and a day on which its clocks do something or nothing. */
const PLACES = [
  ['Europe/Berlin', '2031-03-30'],
  ['Europe/Berlin', '2031-10-26'],
  ['America/New_York', '2031-03-09'],
  ['America/New_York', '2031-11-02'],
  // Half an hour.
  ['Australia/Lord_Howe', '2031-04-06'],
  ['Australia/Lord_Howe', '2031-10-05'],
  // At midnight.
  ['America/Santiago', '2024-04-07'],
  ['America/Santiago', '2024-09-08'],
  ['America/Havana', '2024-11-03'],
  // Back into the day before.
  ['America/St_Johns', '2010-11-07'],
  // Two hours.
  ['Antarctica/Troll', '2031-10-26'],
  // A day that never was.
  ['Pacific/Apia', '2011-12-30'],
  ['Asia/Kathmandu', '2031-06-01'],
  ['Pacific/Kiritimati', '2031-12-31'],
] as const;

/** What the zone's clock shows in each minute of nine days, by Intl and not by the product's Temporal. */
const CLOCKS = PLACES.map(([timeZone, day]) => {
  const zero = Date.parse(day) - 4 * DAY * MINUTE;
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  let offset = 0;
  const minutes = Array.from({ length: 9 * DAY }, (_, minute) => {
    const at = zero + minute * MINUTE;
    // Each of these changes falls on a full or half hour, or a minute after it.
    if (minute % 30 < 2) {
      const [, sign, hours = 0, rest = 0] = /GMT(?:([+-])(\d+):(\d+))?/.exec(format.format(at))!;
      offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(rest));
    }
    const shown = new Date(at + offset * MINUTE);
    return {
      date: shown.toISOString().slice(0, 10),
      weekday: shown.toUTCString().slice(0, 3).toLowerCase(),
      time: shown.getUTCHours() * 60 + shown.getUTCMinutes(),
    };
  });
  return { timeZone, zero, minutes };
});

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });

/** Often in the small hours, where clocks change, and often touching each other or midnight. */
const timeOfDay = fc.oneof(
  between(0, DAY),
  between(0, 8).map((half) => half * 30),
  fc.constantFrom(0, 23 * 60 + 30, DAY),
);
const hours = fc.array(timeOfDay, { maxLength: 8, size: 'max' }).map((times) => {
  const sorted = times.toSorted((a, b) => a - b);
  return sorted
    .flatMap((to, index) =>
      index % 2 === 1 && sorted[index - 1] < to ? [[sorted[index - 1], to]] : [],
    )
    .reverse();
});

const cases = fc.record({
  place: between(0, PLACES.length - 1),
  weekly: maybe(fc.array(hours, { minLength: 7, maxLength: 7 })),
  dates: fc.array(fc.tuple(between(3 * DAY, 6 * DAY), hours), { maxLength: 2 }),
  bufferMinutes: maybe(between(0, 90)),
  noticeMinutes: maybe(between(0, DAY)),
  stepMinutes: maybe(fc.oneof(between(1, 200), fc.constantFrom(15, 30, 60))),
  maxPerDay: maybe(between(1, 3)),
  now: between(DAY, 3.5 * DAY),
  from: between(2.5 * DAY, 4 * DAY),
  extent: between(DAY / 2, 2.5 * DAY),
  length: fc.oneof(between(1, 150), fc.constantFrom(30, 60)),
  busy: fc.array(fc.tuple(between(2 * DAY, 7 * DAY), between(1, 240)), { maxLength: 8 }),
  starts: fc.array(fc.array(between(2 * DAY, 7 * DAY), { minLength: 1, maxLength: 2 }), {
    maxLength: 6,
  }),
});
type Case = typeof cases extends fc.Arbitrary<infer One> ? One : never;

/** Asks of each minute whether it is open and free, and knows nothing of periods or offsets. */
function oracle(given: Case) {
  const { minutes } = CLOCKS[given.place];
  const {
    bufferMinutes = 0,
    noticeMinutes = 0,
    stepMinutes,
    maxPerDay = Infinity,
    from,
    length,
  } = given;
  const dates = new Map(given.dates.map(([minute, spans]) => [minutes[minute].date, spans]));
  const spanAt = (minute: number) => {
    const { date, weekday, time } = minutes[minute];
    const spans = dates.get(date) ?? given.weekly?.[WEEKDAYS.indexOf(weekday as any)] ?? [[0, DAY]];
    return spans.find(([opens, closes]) => opens <= time && time < closes);
  };
  const isUsable = minutes.map(
    (_, minute) =>
      spanAt(minute) !== undefined &&
      !given.busy.some(
        ([start, span]) => start - bufferMinutes <= minute && minute < start + span + bufferMinutes,
      ),
  );
  const canBook = (start: number) => {
    const { date, time } = minutes[start];
    return (
      start >= given.now + noticeMinutes &&
      isUsable.slice(start, start + length).every(Boolean) &&
      (!stepMinutes || (time - spanAt(start)![0]) % stepMinutes === 0) &&
      given.starts.filter((ofOne) => ofOne.some((one) => minutes[one].date === date)).length <
        maxPerDay
    );
  };

  const slots = [];
  for (let start = from, run = 0; start + length <= from + given.extent; start += 1) {
    if ((stepMinutes || run % length === 0) && canBook(start)) slots.push(start);
    run = isUsable[start] ? run + 1 : 0;
  }
  return { slots, canBook };
}

function product(given: Case) {
  const { timeZone, zero, minutes } = CLOCKS[given.place];
  const at = (minute: number) => new Date(zero + minute * MINUTE);
  const period = (start: number, length: number) => ({ from: at(start), to: at(start + length) });
  const clock = (time: number) =>
    [Math.floor(time / 60), time % 60].map((part) => String(part).padStart(2, '0')).join(':');
  const spansOf = (spans: number[][]) =>
    spans.map(([from, to]) => ({ from: clock(from), to: clock(to) }));
  const { bufferMinutes, noticeMinutes, stepMinutes, maxPerDay } = given;
  const rules = readRules({
    ...{ timeZone, bufferMinutes, noticeMinutes, stepMinutes, maxPerDay },
    weekly:
      given.weekly &&
      Object.fromEntries(given.weekly.map((spans, day) => [WEEKDAYS[day], spansOf(spans)])),
    dates: Object.fromEntries(
      given.dates.map(([minute, spans]) => [minutes[minute].date, spansOf(spans)]),
    ),
  });
  const scheduleOf = (start: number, length: number) =>
    atOnce(
      Schedule.of(rules, period(start, length), {
        now: at(given.now),
        calendarZone: 'UTC',
        busy: given.busy.map(([from, span]) => period(from, span)),
        starts: given.starts.map((ofOne) => ofOne.map(at)),
      }),
    );
  return {
    slots: atOnce(scheduleOf(given.from, given.extent).slots(given.length)).map(
      ({ from }) => (from.getTime() - zero) / MINUTE,
    ),
    // As a booking asks: with a schedule of that time alone.
    canBook: (start: number) =>
      scheduleOf(start, given.length).obstacleTo(period(start, given.length)) === null,
  };
}

it('offers and accepts exactly what a minute-by-minute oracle does', () => {
  const seen = { slots: 0, accepted: 0, refused: 0 };
  fc.assert(
    fc.property(
      cases,
      fc.array(between(0, DAY), { minLength: 6, maxLength: 6 }),
      (given, picks) => {
        const [expected, actual] = [oracle(given), product(given)];
        expect(actual.slots).toEqual(expected.slots);
        seen.slots += expected.slots.length;

        const nearSlots = picks.flatMap((pick, index) => {
          const slot = expected.slots[pick % expected.slots.length];
          return slot === undefined ? [] : slot + [0, 0, 0, -1, 1, given.length][index];
        });
        for (const start of [...nearSlots, ...picks.map((pick) => given.from + pick)]) {
          expect([start, actual.canBook(start)]).toEqual([start, expected.canBook(start)]);
          seen[expected.canBook(start) ? 'accepted' : 'refused'] += 1;
        }
      },
    ),
    { seed: Number(process.env.SEED ?? 18), numRuns: Number(process.env.SCHEDULES ?? 300) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(500);
});

it('keeps the digest that the first release gave a wish', () => {
  const times = { start: '2031-03-03T09:00:00Z', end: '2031-03-03T09:30:00Z', title: 'Haircut' };
  const released = hash(
    'sha256',
    '["2031-03-03T09:00:00.000Z","2031-03-03T09:30:00.000Z","Haircut",null]',
  );
  const digest = (more: object) => digestOf(readWish({ ...times, ...more }, 'UTC'));
  expect([digest({}), digest({ location: null, guests: [], meet: false })]).toEqual([
    released,
    released,
  ]);
  const others = [{ location: 'Here' }, { meet: true }, { guests: [{ email: 'ann@example.com' }] }];
  expect(new Set([released, ...others.map(digest)]).size).toBe(4);
});
