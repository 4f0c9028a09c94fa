import { ok } from '../support/api.js';
import { run, scratchFolder } from '../support/command.js';
import { tablesMentioning } from '../support/database.js';
import { useDeployment } from '../support/deployment.js';
import { appendEntries } from './log-table.js';

const app = useDeployment();

const rebuild = () => run(['projections', 'rebuild'], { cwd: scratchFolder(), env: app.env });
const rowsOf = (table: string, where = 'true') =>
  app.database
    .query(`select * from grantkeeper.${table} where ${where} order by 1, 2`)
    .then((rows) => rows.map((row) => ({ ...row, revision: null })));

it('brings back lost and spoilt projections the same, and the erased not at all', async () => {
  const active = await app.syncedTenant([app.event('Planning')]);
  const revoked = await app.syncedTenant([app.event('Planning')]);
  await ok(revoked.host.post(`${revoked.path}/revoke`));
  const [disconnected, deleted] = [
    await app.syncedTenant([app.event('Erased')]),
    await app.syncedTenant([app.event('Erased')]),
  ];
  await ok(disconnected.host.delete(disconnected.path));
  await ok(app.operator.delete(`/tenants/${deleted.id}`));
  await app.settled();
  const [status, audit] = [await rowsOf('connection_status'), await rowsOf('audit_rows')];

  await app.database.query(`
    delete from grantkeeper.connection_status where tenant_id = '${active.id}';
    update grantkeeper.connection_status set revoked = null;
    delete from grantkeeper.audit_rows where position % 2 = 0;
    update grantkeeper.audit_rows set outcome = 'denied';
    delete from grantkeeper.cached_events`);
  app.takeCalls();
  expect((await rebuild()).code).toBe(0);
  await app.settled();

  expect(await rowsOf('connection_status')).toEqual(status);
  const known = new Set(audit.map((row) => `${row.tenant_id} ${row.position}`));
  expect(
    (await rowsOf('audit_rows')).filter((row) => known.has(`${row.tenant_id} ${row.position}`)),
  ).toEqual(audit);
  expect([app.takeCalls(), await active.titles()]).toEqual([
    ['calendar.events.list'],
    ['Planning'],
  ]);
  for (const { connectionId } of [disconnected, deleted]) {
    expect(await tablesMentioning(app.database.query, connectionId)).toEqual([
      'grantkeeper.audit_rows',
      'grantkeeper.log_entries',
    ]);
  }
});

it('runs beside readers and writers, who notice nothing', async () => {
  const tenant = await app.syncedTenant([app.event('Planning')]);
  await appendEntries(app, tenant, 2500);
  let running = true;
  const rebuilt = rebuild().finally(() => (running = false));
  for (let n = 0; running && n < 2000; n += 1) {
    expect(await tenant.titles()).toEqual(['Planning']);
    await ok(tenant.admin.api.get(`${tenant.path}/calendars`));
  }
  expect((await rebuilt).code).toBe(0);
  await app.settled();

  expect(await tenant.audit('outcome=unknown')).toEqual([]);
  expect((await tenant.admin.browser.visit('/admin/google/audit')).body).not.toContain(
    'differs from the log',
  );
});

it('rebuilds nothing from a log that is broken', async () => {
  const tenant = await app.syncedTenant();
  const before = await rowsOf('connection_status');
  const forge = (from: string, to: string) =>
    app.database.query(
      'update grantkeeper.log_entries set type = $2 where type = $1 and tenant_id = $3',
      [from, to, tenant.id],
    );
  await forge('CalendarSelected', 'Disconnected');

  expect(await rebuild()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Skipped tenant ${tenant.id}`),
  });
  expect(await rowsOf('connection_status')).toEqual(before);
  await forge('Disconnected', 'CalendarSelected');
});
