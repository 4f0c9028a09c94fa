import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { getCACertificates, setDefaultCACertificates } from 'node:tls';
import { ok, refusal } from '../support/api.js';
import { freePort } from '../support/free-port.js';
import { CookieBrowser } from '../support/cookie-browser.js';
import { withClient } from '../support/database.js';
import { Deployment, type Env } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import type { TestTenant } from '../support/tenant.js';
import { Daemon, findProgram } from './daemon.js';
import { startNginx } from './nginx.js';
import { startPgBouncer } from './pgbouncer.js';

const missing = ['nginx', 'pgbouncer', 'openssl'].filter((name) => !findProgram(name));
if (missing.length > 0) {
  process.stderr.write(`Skipping the proxy and pooler tests: install ${missing.join(' and ')}.\n`);
}

(missing.length > 0 ? describe.skip : describe)('behind nginx and PgBouncer', () => {
  const app = new Deployment();
  const authorities = getCACertificates();
  let nginx: Daemon;
  let pgbouncer: Daemon;
  let origin: string;
  let ours: TestTenant;
  let theirs: TestTenant;

  beforeAll(async () => {
    [nginx, pgbouncer] = [new Daemon('nginx'), new Daemon('pgbouncer')];
    const port = await freePort();
    origin = `https://127.0.0.1:${port}`;
    const env: Env = {
      GOOGLE_OAUTH_REDIRECT_URI: `${origin}/api/auth/google/callback`,
      GRANTKEEPER_CAPABILITIES: 'calendar.read,calendar.write',
      GRANTKEEPER_TRUSTED_PROXIES: '1',
    };
    await app.start(env, async ({ runtimeUrl }) => {
      // One server connection: all tenants share it, and work that needs two at once hangs.
      env.DATABASE_URL = await startPgBouncer(pgbouncer, runtimeUrl, 1);
    });
    await startNginx(nginx, port, app.url);
    app.operator = app.operator.at(origin);
    [ours, theirs] = await Promise.all([tenantWith('Ours'), tenantWith('Theirs')]);
  });

  afterAll(async () => {
    await app.stop();
    await Promise.all([nginx.stop(), pgbouncer.stop()]);
    setDefaultCACertificates(authorities);
  });

  async function tenantWith(title: string): Promise<TestTenant> {
    const [tenant, account] = [await app.tenant(), app.newAccount()];
    app.google.putEvent(account, app.event(title));
    await tenant.connect(account, '/api/auth/google?capabilities=calendar.read,calendar.write');
    await tenant.select();
    return tenant;
  }

  it('connects, syncs and reads, and keeps two tenants apart on one server connection', async () => {
    const tenants = Array.from({ length: 10 }, (_, n) => (n % 2 ? ours : theirs));
    expect(await Promise.all(tenants.map((tenant) => tenant.titles()))).toEqual(
      tenants.map((tenant) => [tenant === ours ? 'Ours' : 'Theirs']),
    );
    expect(await refusal(ours.host.get(`${theirs.path}/events`))).toBe('404 not-found');

    const backends = await app.database.query(`
      select pid from pg_stat_activity
      where datname = current_database() and usename = 'grantkeeper_runtime'`);
    expect(backends).toHaveLength(1);
    const leftBehind = await withClient(app.env.DATABASE_URL!, (query) =>
      query(`
        select pg_backend_pid() as pid, count(*)::int as rows,
               (select count(*)::int from pg_prepared_statements) as prepared
        from grantkeeper.log_entries`),
    );
    expect(leftBehind).toEqual([{ ...backends[0], rows: 0, prepared: 0 }]);
  });

  it('gives a time to one of two bookings that race', async () => {
    const { start, end } = app.event('Haircut', 3);
    const booking = { start: start.dateTime, end: end.dateTime, title: 'Haircut' };
    const answers = await Promise.all(
      ['a', 'b'].map((id) => ours.host.put(`${ours.path}/bookings/${id}`, booking)),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
  });

  it('streams a whole export', async () => {
    const { headers, body } = await ours.host.get('/audit/export?format=jsonl');
    const entries = body.trim().split('\n').map(JSON.parse);
    expect(headers.get('transfer-encoding')).toBe('chunked');
    expect(entries.map(({ position }: any) => position)).toEqual(
      entries.map((_: any, n: number) => n + 1),
    );
    expect(entries.at(-1).type).toBe('AuditExported');
  });

  it('makes a change readable after its ping', async () => {
    const channel = app.google.channels().find(({ calendarId }) => calendarId === theirs.account);
    expect(channel?.address).toBe(`${origin}/api/push/google`);
    app.google.putEvent(theirs.account, app.event('Pushed', 2));
    await eventually(async () => expect(await theirs.titles()).toContain('Pushed'), 10);
  });

  it('limits each caller by its own address, whatever address it claims', async () => {
    const guess = async (localAddress: string, claimed: string) => {
      const headers = { authorization: 'Bearer gk_key_wrong', 'x-forwarded-for': claimed };
      const request = get(`${origin}/api/v1/me`, { localAddress, headers, agent: false });
      const [response] = await once(request, 'response');
      return response.resume().statusCode;
    };
    for (let n = 0; n < 30; n += 1) expect(await guess('127.0.0.2', `127.0.1.${n}`)).toBe(401);
    expect(await guess('127.0.0.2', '127.0.0.3')).toBe(429);
    expect(await guess('127.0.0.3', '127.0.0.2')).toBe(401);
  });

  it('takes a form from the public origin only', async () => {
    const { browser } = ours.admin;
    const form = { email: 'new@example.com', role: 'auditor' };
    const foreign = await browser.visit('/admin/access/members', {
      method: 'POST',
      body: new URLSearchParams(form),
      headers: { origin: app.url },
    });
    expect(foreign.status).toBe(403);
    expect((await browser.submit('/admin/access/members', form)).next?.origin).toBe(origin);
    expect((await ok(ours.host.get('/members'))).items).toContainEqual(
      expect.objectContaining(form),
    );
  });

  it('sets a Secure cookie, and keeps the sign-in link out of the log of nginx', async () => {
    const { url } = await ok(ours.host.post('/sessions', { memberId: ours.admin.id }));
    const { headers } = await new CookieBrowser(origin).visit(url);
    expect(headers.get('set-cookie')).toContain('Secure');

    const log = () => readFileSync(join(nginx.folder, 'grantkeeper.log'), 'utf8');
    await eventually(() => expect(log()).toContain(headers.get('x-request-id')), 5);
    expect(log()).not.toContain(new URL(url).searchParams.get('token'));
  });
});
