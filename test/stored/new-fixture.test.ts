import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ImportToken } from '../../src/application/connection/connecting/import-token.js';
import { DAY, MINUTE } from '../../src/domain/time.js';
import { uploaded } from '../attachment/files.js';
import { Diary } from '../booking/diary.js';
import { PackLogs } from '../../src/application/audit/packing/pack-logs.js';
import { call, verdict } from '../gateway/calls.js';
import { AccountOwner } from '../support/account-owner.js';
import { ok, type Api } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { useWebhookHost } from '../support/webhook-host.js';
import { answerTo, FIXTURES, migrationDigests, type Fixture } from './fixture.js';
import { leaveUnderWay } from './leave-under-way.js';

const FORMAT = process.env.NEW_FIXTURE;

(FORMAT ? describe : describe.skip)('with NEW_FIXTURE set to a name', () => {
  const hooks = useWebhookHost();
  const app = useDeployment(
    () => ({
      ...EVERY_CAPABILITY,
      GRANTKEEPER_PUSH: 'on',
      GRANTKEEPER_WEBHOOK_URL: hooks.url,
      GRANTKEEPER_WEBHOOK_SECRETS: `whsec_${randomBytes(32).toString('base64')}`,
    }),
    { reset: false, files: true },
  );

  it('stores some of everything, and writes it down for later releases', async () => {
    // Its first checkpoint falls due once the workers have stopped.
    await app.tenant();
    await app.pass(DAY - 10 * MINUTE);

    const diary = await Diary.open(app);
    const { tenant } = diary;
    diary.put(12, 13, { summary: 'Lunch, “early” 🥪' });
    diary.put(14, 15, { summary: 'Hidden', visibility: 'private' });
    await ok(diary.book('kept', 9, 10));
    await ok(diary.book('cancelled', 10, 11));
    await ok(diary.cancel('cancelled'));
    const feed = new URL((await ok(tenant.host.post(`${tenant.path}/feed`))).url).pathname;
    await ok(
      app.operator.patch(`/tenants/${tenant.id}`, {
        googleSignIn: 'members',
        limits: { daysAhead: 90 },
      }),
    );

    const { apiKey } = await ok(
      tenant.admin.api.post('/api-keys', {
        name: 'Reports',
        scopes: ['calendar:read'],
        expiresAt: '2999-01-01',
      }),
    );

    const member = await tenant.addMember('member', { name: 'Member', externalId: 'user-7' });
    await ok(member.api.patch('/me', { storeEventTitles: true, timeZone: 'Europe/Berlin' }));
    const account = app.newAccount();
    app.google.seedSampleContacts({ email: account });
    const owner = await AccountOwner.connect(
      tenant,
      member,
      account,
      'calendar.read,contacts.read',
    );
    await ok(
      member.api.post('/contacts', {
        name: 'Typed',
        birthday: { month: 2, day: 29 },
        tags: ['own'],
      }),
    );
    await owner.import();
    const [edited, deleted] = await owner.contacts();
    await ok(member.api.patch(`/contacts/${edited.id}`, { name: 'Edited', notes: 'A note' }));
    await ok(member.api.delete(`/contacts/${deleted.id}`));
    await uploaded(member.api, { subject: { kind: 'contact', id: edited.id } });
    await owner.token();
    const second = await owner.another(app.newAccount(), 'calendar.read,gmail.read');
    app.google.addCalendar(second.account, { id: 'choir@example.com', summary: 'Choir' });
    app.google.putEvent('choir@example.com', app.event('Rehearsal'));
    await ok(
      member.api.put(`${second.path}/calendars`, { calendarIds: ['primary', 'choir@example.com'] }),
    );
    const pass = await second.pass(['gmail.users.messages.list']);
    expect(await verdict(call(app, pass))).toBe('200');
    await ok(diary.setRules({ stepMinutes: 15 }));
    const { cursor } = await ok(tenant.host.get(`${tenant.path}/changes`));
    diary.put(22, 23, { summary: 'Since the cursor' });
    await tenant.sync();
    const { accessToken: token } = app.google.issueGitHubToken({
      email: account,
      scopes: ['read:user'],
    });
    const operator = { kind: 'operator', requestId: crypto.randomUUID() } as const;
    await app.main.commands.execute(
      new ImportToken(
        operator,
        tenant.id,
        { owner: { email: member.email }, provider: 'github', token, calendar: null },
        false,
      ),
    );
    const github = (await owner.connections()).find(({ provider }) => provider === 'github');

    await app.main.commands.execute(new PackLogs(operator, () => {}, '2999-01-01'));

    const robot = app.google.addServiceAccount({});
    app.google.addCalendar(robot.email, { id: 'team@example.com', summary: 'Team' });
    const other = await app.tenant();
    const { id } = await ok(
      other.host.post('/connections/service-account', {
        key: robot.key,
        calendarId: 'team@example.com',
      }),
    );
    const gone = await app.syncedTenant();
    await ok(app.operator.delete(`/tenants/${gone.id}`));
    const underWay = await leaveUnderWay(app, diary, owner);
    const { host } = tenant;
    const audit = {
      checkpoint: await ok(host.get('/audit/checkpoint')),
      export: await ok(host.get('/audit/export')),
      keys: (await answerTo(app.url, null, '/.well-known/jwks.json')).body,
    };

    const asked: [Api, string[]][] = [
      [app.operator, ['/tenants']],
      [
        host,
        [
          '/members',
          '/members?externalId=user-7',
          '/api-keys',
          '/audit',
          `${tenant.path}/history`,
          `${tenant.path}/events`,
          `${tenant.path}/bookings/kept`,
          `${tenant.path}/booking-rules`,
          `${tenant.path}/changes?cursor=${cursor}`,
        ],
      ],
      [
        member.api,
        [
          '/me',
          '/connections',
          '/contacts',
          '/contacts/import',
          '/digest',
          '/attachments',
          `/attachments?contactId=${edited.id}`,
          `${owner.path}/events`,
          `${second.path}/events?calendarId=choir@example.com`,
          `${second.path}/passes`,
        ],
      ],
      [other.host, ['/connections']],
      [host.as(apiKey), [tenant.path]],
    ];
    const askAll = () =>
      Promise.all([
        ...asked.flatMap(([api, paths]) =>
          paths.map((path) => answerTo(app.url, api.token, `/api/v1${path}`)),
        ),
        ...[feed, '/.well-known/jwks.json'].map((path) => answerTo(app.url, null, path)),
      ]);
    // A first read adds to the log, which is among the answers.
    await askAll();
    const answers = await askAll();
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));

    const tables: Fixture['tables'] = {};
    for (const { name } of await app.database.query(`
      select schemaname || '.' || tablename as name from pg_tables
      where schemaname in ('grantkeeper', 'grantkeeper_vault') and tablename <> 'migrations' order by 1`)) {
      tables[name] = (await app.database.query(`select to_json(t) as row from ${name} t`)).map(
        ({ row }) => row,
      );
    }
    const fixture: Fixture = {
      at: app.clock.now().toISOString(),
      env: Object.fromEntries(
        Object.entries(app.env as Fixture['env']).filter(([name]) =>
          /^(GRANTKEEPER|S3)_/.test(name),
        ),
      ),
      migrations: migrationDigests(),
      tables,
      // A rewording is no loss of data, and asking with a key is a use of it.
      answers: JSON.parse(
        JSON.stringify(answers, (key, value) =>
          ['summary', 'lastUsedAt'].includes(key) ? undefined : value,
        ),
      ),
      secrets: [
        ...[owner.connectionId, github.id].map((one) => ({
          token: member.api.token!,
          method: 'POST',
          path: `/connections/${one}/access-token`,
        })),
        { token: other.host.token!, method: 'GET', path: `/connections/${id}/calendars` },
      ],
      audit,
      underWay,
    };
    writeFileSync(join(FIXTURES, `${FORMAT}.json`), `${JSON.stringify(fixture)}\n`, { flag: 'wx' });
  }, 120_000);
});
