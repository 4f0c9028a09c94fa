import { hash } from 'node:crypto';
import { type Answer, ok, refusal } from '../support/api.js';
import { type Running, scratchFolder, serve } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { Diary } from './diary.js';

const app = useDeployment(EVERY_CAPABILITY);
let services: { url: string; process: Running }[];

async function startService(port: number) {
  const url = `http://127.0.0.1:${port}`;
  const env = {
    ...app.env,
    PORT: String(port),
    GOOGLE_OAUTH_REDIRECT_URI: `${url}/api/auth/google/callback`,
  };
  return { url, process: await serve({ cwd: scratchFolder(), env }, ['serve', '--no-worker']) };
}

beforeAll(async () => {
  services = await Promise.all([0, 1].map(async () => startService(await freePort())));
});

/** Stands in for the 15 seconds until a dead process's leases run out. */
const endLeases = () => app.database.query('update grantkeeper.leases set expires_at = now()');

const via = (diary: Diary, index: number) => diary.api.at(services[index % 2].url);

/** Two accounts of one member, each of which names the other as a conflict. */
async function twoDiaries(rules: object): Promise<Diary[]> {
  const work = await app.owner('calendar.write');
  const owners = [work, await work.another(app.newAccount(), 'calendar.write')];
  const diaries = owners.map((owner) => Diary.of(app, owner));
  for (const [index, { connectionId, account }] of owners.entries())
    await ok(
      diaries[1 - index].setRules({ ...rules, conflicts: [{ connectionId, calendarId: account }] }),
    );
  return diaries;
}

it.each([
  ['the same time on two accounts', {}, (index: number) => [index % 2, 9], 1, 'slot-taken'],
  [
    'times within a buffer',
    { bufferMinutes: 240 },
    (index: number) => [0, 9 + index / 4],
    1,
    'slot-taken',
  ],
  ['one day', { maxPerDay: 3 }, (index: number) => [0, 9 + index], 3, 'day-full'],
])('lets only as many win %s as the rules allow', async (_, rules, place, winners, code) => {
  const diaries = await twoDiaries(rules);
  const answers = await Promise.all(
    Array.from({ length: 12 }, (_, index) => {
      const [which, hour] = place(index);
      const diary = diaries[which];
      return refusal(
        diary.book(`b${index}`, hour, hour + 0.25, {}, via(diary, index + (index >> 1))),
      );
    }),
  );
  expect(answers.sort()).toEqual([
    ...Array(winners).fill('201 undefined'),
    ...Array(12 - winners).fill(`409 ${code}`),
  ]);
  expect(diaries.flatMap((diary) => diary.truth())).toHaveLength(winners);
});

it('leaves no overlap and no second mail when bookings and moves race, and processes are killed', async () => {
  const diaries = await twoDiaries({ bufferMinutes: 15, maxPerDay: 4 });
  const rounds = Number(process.env.RACES ?? 2);
  let drawn = 0;
  /** Crowded into twelve hours, but for the first of its kind, so that some write is sure to reach Google. */
  const nextHour = (round: number, alone: number | null) =>
    round * 72 +
    (alone ?? 16 + (hash('sha256', `${process.env.SEED ?? 18} ${drawn++}`, 'buffer')[0] % 48) / 4);
  const standing = async (diary: Diary) =>
    (await ok(diary.api.get(`${diary.path}/bookings`))).items as any[];
  const guestOf = (id: string) => ({ guests: [{ email: `${id}@example.com` }] });
  const moves = new Map<string, number>();

  for (let round = 0; round <= rounds; round += 1) {
    const requests: ((index: number) => Promise<Answer>)[] = [];
    const known = await Promise.all(diaries.map(standing));
    for (const [which, diary] of diaries.entries()) {
      for (const { id } of known[which].slice(-4)) {
        const hour = nextHour(round, requests.length === 0 ? 60 : null);
        requests.push((index) => diary.move(id, hour, hour + 0.5, via(diary, index)));
      }
    }
    for (let count = 0; count < 10; count += 1) {
      const [diary, id, hour] = [
        diaries[count % 2],
        `b${round}-${count}`,
        nextHour(round, count === 0 ? 62 : null),
      ];
      requests.push((index) => diary.book(id, hour, hour + 0.5, guestOf(id), via(diary, index)));
    }

    // The first round only makes something to move. In the others, a write is at Google when its process dies.
    const held =
      round > 0 && app.google.hold(round % 2 ? 'calendar.events.patch' : 'calendar.events.insert');
    const unanswered = new Set(requests.keys());
    const sent = Promise.all(
      requests.map((send, index) =>
        send(index + (index >> 1)).then(
          () => unanswered.delete(index),
          () => false,
        ),
      ),
    );
    if (held) {
      await held.reached;
      const ports = services.map(({ url }) => Number(new URL(url).port));
      await Promise.all(services.map(({ process }) => process.stop('SIGKILL')));
      held.release();
      await sent;
      expect(unanswered.size).toBeGreaterThan(0);
      services = await Promise.all(ports.map(startService));
      await endLeases();
    }
    await sent;
    const retried = await Promise.all(
      [...unanswered].flatMap((index) => [0, 1].map((at) => requests[index](at))),
    );
    expect(retried.filter(({ status }) => status >= 500)).toEqual([]);
    await app.pass(10_000);

    const now = await Promise.all(diaries.map(standing));
    for (const { id, start } of known.flat()) {
      if (now.flat().find((one) => one.id === id).start !== start)
        moves.set(id, (moves.get(id) ?? 0) + 1);
    }
    for (const [which, diary] of diaries.entries()) {
      expect(diary.truth().map(({ id, start }) => [id, start.dateTime])).toEqual(
        now[which].map(({ eventId, start }) => [eventId, start]),
      );
      for (const { id, eventId } of now[which])
        expect(diary.mails(eventId)).toEqual([
          `${id} invitation`,
          ...Array(moves.get(id) ?? 0).fill(`${id} update`),
        ]);
      for (const ofDay of Map.groupBy(now[which], ({ start }) => start.slice(0, 10)).values())
        expect(ofDay.length).toBeLessThanOrEqual(4);
    }
    const all = now.flat().sort((a, b) => a.start.localeCompare(b.start));
    expect(
      all.filter(
        ({ start }, index) =>
          index > 0 && Date.parse(start) - Date.parse(all[index - 1].end) < 15 * 60_000,
      ),
    ).toEqual([]);
    const invited = app.google.guestMails().filter(({ kind }) => kind === 'invitation');
    expect(invited).toHaveLength(all.length);
  }
  expect(moves.size).toBeGreaterThan(0);
}, 600_000);

it('leaves one event when thirty overlapping bookings reach two processes at once', async () => {
  const diary = await Diary.open(app);
  const answers = await Promise.all(
    Array.from({ length: 30 }, (_, index) =>
      refusal(
        diary.book(
          `b${index}`,
          9 + index / 60,
          10 + index / 60,
          {},
          diary.api.at(services[index % 2].url),
        ),
      ),
    ),
  );
  expect(answers.sort()).toEqual(['201 undefined', ...Array(29).fill('409 slot-taken')]);
  expect(diary.truth()).toHaveLength(1);
});

it.each([
  ['before', 'calendar.freebusy.query', 0],
  ['during', 'calendar.events.insert', 1],
] as const)(
  'leaves exactly one event when the process is killed %s the write',
  async (_, method, index) => {
    const diary = await Diary.open(app);
    const held = app.google.hold(method);
    const cut = diary.book('a', 9, 10, {}, diary.api.at(services[index].url)).catch(() => 'cut');
    await held.reached;
    await services[index].process.stop('SIGKILL');
    held.release();
    expect(await cut).toBe('cut');

    await endLeases();
    await app.pass(10_000);

    const { status, body } = await diary.book('a', 9, 10);
    expect([status, diary.truth().map(({ id }) => id)]).toEqual([200, [body.eventId]]);
  },
);
