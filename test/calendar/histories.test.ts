import * as fc from 'fast-check';
import { ok } from '../support/api.js';
import { useDeployment } from '../support/deployment.js';
import { newAddress } from '../support/tenant.js';
import { anyStep, take, ZONES, type World } from './history-steps.js';

const HISTORIES = Number(process.env.HISTORIES ?? 12);
const SEED = Number(process.env.SEED ?? 4);

const DAY = 86_400_000;
/** Longer than the longest wait for a poll or a retry. */
const QUIET = 1.6 * 3_600_000;

const app = useDeployment({ GRANTKEEPER_PUSH: 'on' }, { reset: false });

// What follows works out the truth from the sandbox and the platform's Intl, with no code of the product.

const dateIn = (timeZone: string, at: Date) => at.toLocaleDateString('en-CA', { timeZone });

function expectWholeDays(coverage: any, timeZone: string, limits: any, now: Date): void {
  const day = (offset: number) =>
    new Date(Date.parse(dateIn(timeZone, now)) + offset * DAY).toISOString().slice(0, 10);
  const startOf = (at: string) =>
    `${dateIn(timeZone, new Date(at))} ${new Date(at).toLocaleTimeString('en-GB', { timeZone })}`;
  expect([startOf(coverage.from), startOf(coverage.to)]).toEqual([
    `${day(-limits.daysBehind)} 00:00:00`,
    `${day(limits.daysAhead + 1)} 00:00:00`,
  ]);
}

function truth(calendarId: string, timeZone: string, coverage: any): string[] {
  const [from, to] = [new Date(coverage.from), new Date(coverage.to)];
  const isInside = ({ start, end }: any) => {
    if (start.date) return start.date < dateIn(timeZone, to) && end.date > dateIn(timeZone, from);
    const [starts, ends] = [new Date(start.dateTime), new Date(end.dateTime)];
    return starts < to && (ends > from || starts >= from);
  };
  const when = (time: any) => time.date ?? new Date(time.dateTime).toISOString();
  return app.google
    .truth(calendarId, { from: new Date(+from - 3 * DAY), to: new Date(+to + 3 * DAY) })
    .filter(isInside)
    .map(
      (event: any) =>
        `${event.id} ${when(event.start)} ${when(event.end)} ${event.visibility === 'private' ? null : event.summary}`,
    );
}

it(
  `serves the sandbox’s truth once the faults stop, in ${HISTORIES} random histories`,
  async () => {
    let compared = 0;
    const property = fc.asyncProperty(
      fc.constantFrom(...ZONES),
      fc.array(anyStep, { minLength: 8, maxLength: 30, size: 'max' }),
      async (zone, steps) => {
        await app.reset();
        const account = app.newAccount({ timeZone: zone });
        const calendars = [account, newAddress('team')];
        app.google.addCalendar(account, { id: calendars[1], summary: 'Team', timeZone: zone });
        const zones = new Map(calendars.map((id) => [id, zone]));
        const tenant = await app.syncedTenant(
          [],
          { limits: { daysAhead: 10, daysBehind: 2 } },
          account,
        );
        const world: World = {
          app,
          tenant,
          calendars,
          picked: account,
          made: new Map(calendars.map((id) => [id, []])),
        };

        for (const step of steps) {
          await take(step, world);
          if (step.kind === 'change zone') zones.set(world.picked, step.zone);
        }
        // Nobody asks for a sync from here on: the service has to get there by itself.
        app.google.clearFaults();
        await app.pass(QUIET);

        const { items, coverage, stale, nextCursor } = await ok(
          tenant.host.get(`${tenant.path}/events?limit=1000`),
        );
        const timeZone = zones.get(world.picked)!;
        expect({ stale, nextCursor, ...(await tenant.connection()) }).toMatchObject({
          stale: false,
          nextCursor: null,
          status: 'active',
        });
        expectWholeDays(
          coverage,
          timeZone,
          (await ok(app.operator.get(`/tenants/${tenant.id}`))).limits,
          app.clock.now(),
        );
        const served = items.map(
          ({ id, start, end, title }: any) => `${id} ${start} ${end} ${title}`,
        );
        expect(served.sort()).toEqual(truth(world.picked, timeZone, coverage).sort());
        expect(
          app.logs.filter(({ level, job }) => level === 'error' && job !== 'end-grant'),
        ).toEqual([]);
        app.logs.length = 0;
        compared += served.length;
      },
    );

    await fc.assert(property, { seed: SEED, numRuns: HISTORIES, endOnFailure: true });
    expect(compared).toBeGreaterThan(HISTORIES);
    if (process.env.HISTORIES)
      console.log(`${HISTORIES} histories, seed ${SEED}: ${compared} events compared.`);
  },
  60_000 + HISTORIES * 10_000,
);
