import { refusal } from '../support/api.js';
import { freePort, scratchFolder, serve, type Running } from '../support/command.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { Diary } from './diary.js';

const app = useDeployment(EVERY_CAPABILITY);
let services: { url: string; process: Running }[];

beforeAll(async () => {
  services = await Promise.all(
    [0, 1].map(async () => {
      const port = await freePort();
      const url = `http://127.0.0.1:${port}`;
      const env = {
        ...app.env,
        PORT: String(port),
        GOOGLE_OAUTH_REDIRECT_URI: `${url}/api/auth/google/callback`,
      };
      return { url, process: await serve({ cwd: scratchFolder(), env }, ['serve', '--no-worker']) };
    }),
  );
});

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

    // Stands in for the 15 seconds until the dead process's lease runs out.
    await app.database.query('update grantkeeper.leases set expires_at = now()');
    await app.pass(10_000);

    const { status, body } = await diary.book('a', 9, 10);
    expect([status, diary.truth().map(({ id }) => id)]).toEqual([200, [body.eventId]]);
  },
);
