import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { countStatements } from '../../bench/measure/statements.js';
import { RunSync } from '../../src/application/calendar/syncing/run-sync.js';
import { systemIn } from '../../src/domain/log/origin.js';
import { NOTIFICATIONS } from '../../src/infrastructure/jobs/queues.js';
import { ok } from '../support/api.js';
import { withClient } from '../support/database.js';
import { useDeployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';

const app = useDeployment();
afterEach(() => app.reset());

const syncOf = async (tenantId: string) =>
  (
    await app.database.query('select * from grantkeeper.calendar_syncs where tenant_id = $1', [
      tenantId,
    ])
  )[0];

it('polls an unchanged calendar in a few statements, with both calls on the record', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  const before = await syncOf(tenant.id);
  const counter = await countStatements(app.database.runtimeUrl);
  const other = await app.addInstance({ DATABASE_URL: counter.url }, { works: false });
  app.takeCalls();
  app.clock.skip(17 * 60_000);

  const requestId = randomUUID();
  const statements = await counter.during(() =>
    other.commands.execute(new RunSync(systemIn(tenant.id, requestId), before.id)),
  );
  await other.close();
  counter.close();

  // Its job takes three more.
  expect(statements).toBeLessThanOrEqual(12);
  expect(app.takeCalls()).toEqual(['oauth.token', 'calendar.events.list']);
  expect(
    await app.database.query(
      'select action, outcome from grantkeeper.audit_rows where request_id = $1 order by position',
      [requestId],
    ),
  ).toEqual([
    { action: 'oauth.token', outcome: 'succeeded' },
    { action: 'calendar.events.list', outcome: 'succeeded' },
  ]);
  const after = await syncOf(tenant.id);
  expect(after.run_id).toBeNull();
  expect(after.due_at - app.clock.now().getTime()).toBeGreaterThan(13 * 60_000);
  expect((await tenant.connection()).sync.completedAt).toBe(after.synced_at.toISOString());
  expect(after.synced_at - before.synced_at).toBeGreaterThanOrEqual(17 * 60_000);
});

it('runs again for a request that came while a poll was finding nothing', async () => {
  const tenant = await app.syncedTenant();
  app.takeCalls();
  app.google.configure({ latencyMs: 400 });
  await ok(tenant.host.post(`${tenant.path}/sync`));
  await eventually(async () => expect((await syncOf(tenant.id)).run_id).not.toBeNull());
  await ok(tenant.host.post(`${tenant.path}/sync`));
  await app.settled();
  expect(app.takeCalls()).toEqual(['calendar.events.list', 'calendar.events.list']);
});

it('runs a due sync whose row was locked when its job came', async () => {
  const tenant = await app.syncedTenant();
  app.takeCalls();
  await withClient(app.database.superuserUrl, async (query) => {
    await query('begin');
    await query('select from grantkeeper.calendar_syncs for update');
    const passing = app.pass(17 * 60_000);
    await eventually(async () =>
      expect(
        await app.database.query(
          'select from pg_locks where not granted and pid in (select pid from pg_stat_activity where datname = current_database())',
        ),
      ).toHaveLength(1),
    );
    await query('commit');
    await passing;
  });
  expect(app.takeCalls()).toContain('calendar.events.list');
  expect((await tenant.connection()).sync.state).toBe('idle');
});

it('listens on the channel on which the queue announces a job', async () => {
  const tenant = await app.syncedTenant();
  const listener = new pg.Client(app.database.superuserUrl);
  await listener.connect();
  const heard: unknown[] = [];
  await listener
    .on('notification', ({ payload }) => heard.push(payload))
    .query(`listen ${NOTIFICATIONS}`);
  await tenant.sync();
  await eventually(() => expect(heard).toContain('sync-calendar'));
  await listener.end();
});
