import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DevVault } from '../keys/key-servers.js';
import { CLIENT, clientJson } from '../setup/workstation.js';
import { Api, ok } from '../support/api.js';
import { freePort } from '../support/free-port.js';
import { CookieBrowser } from '../support/cookie-browser.js';
import { createDatabase } from '../support/database.js';
import type { Deployment } from '../support/deployment.js';
import type { Reader } from './reader.js';
import type { Shell } from './shell.js';

export interface Stage {
  app: Deployment;
  shell: Shell;
  /** The reader's own Google account. */
  account: string;
  cleanUp: AsyncDisposableStack;
}

/** What a page assumes, what its reader does outside the terminal, and what has to come of it. */
interface Scene {
  /** The page that it goes on from, which is followed first in the same shell. */
  after?: string;
  /** It gets a deployment of its own. */
  restarts?: boolean;
  /** Whatever steps this leaves are run afterwards. */
  play?(reader: Reader, stage: Stage): Promise<unknown>;
}

const FIRST_GUIDE = 'docs/host-application.md';
const OWN_ACCOUNTS = 'docs/own-accounts.md';

/** Opens a session's link, and presses Allow at Google. */
async function consent(link: string, account: string) {
  const browser = new CookieBrowser(new URL(link).origin);
  const { next } = await browser.visit(link);
  const start = next!.pathname.startsWith('/api/auth/') ? next!.href : undefined;
  return { browser, landing: await browser.consent({ account }, start) };
}

async function connectCalendar(link: string, account: string): Promise<URL | null> {
  const { browser, landing } = await consent(link, account);
  const picker = await browser.visit(landing);
  const [, action] = /action="(\/admin\/google\/calendar\/[^"]+)"/.exec(picker.body)!;
  return (await browser.submit(action, { calendarId: account })).next;
}

/** For a page whose program lists what `FIRST_GUIDE` has connected. */
const prints = (expected: string | RegExp): Scene => ({
  after: FIRST_GUIDE,
  play: async (reader) => expect(await reader.runThrough('createClient')).toMatch(expected),
});

/** For a page that assumes a service with some data. */
const withTenant = (app: Deployment) =>
  app.syncedTenant([app.event('Planning')], { name: 'Example Studio' });

export const SCENES: Record<string, Scene> = {
  'README.md': prints(/ Planning\n[^]*Z \w+ .*calendar/),
  'client/README.md': prints(/^\S+ active$/),
  'docs/client.md': prints(/ Planning$/m),
  'docs/mirroring.md': prints('The copy has 1 events.'),

  'docs/getting-started.md': {
    async play(reader, { shell }) {
      const [{ PORT }, sandbox] = [await shell.get('PORT'), await freePort()];
      const url = `http://127.0.0.1:${PORT}`;
      Object.assign(reader.blanks, {
        'http://127.0.0.1:3000': url,
        'http://127.0.0.1:4000': `http://127.0.0.1:${sandbox}`,
        '--port 4000': `--port ${sandbox}`,
      });
      await shell.run('unset ${!DATABASE_*} ${!GRANTKEEPER_*} ${!S3_*} ${!GOOGLE_OAUTH_*}');
      await reader.leaveRunning('grantkeeper sandbox', 'is running');
      await reader.leaveRunning('grantkeeper serve', '"msg":"ready"');

      const operator = new Api(url, await shell.run('cat .grantkeeper/operator-key'));
      const host = operator.as((await ok(operator.post('/tenants', { name: 'First' }))).apiKey);
      const { id } = await ok(host.post('/members', { email: 'a@example.com', role: 'admin' }));
      const returnUrl = 'https://app.example.com/settings';
      const session = await ok(host.post('/sessions', { memberId: id, returnUrl }));
      const returned = await connectCalendar(session.url, 'owner@example.com');
      expect(returned?.href).toContain(`${returnUrl}?result=connected`);
    },
  },

  [FIRST_GUIDE]: {
    async play(reader, { app, shell, account }) {
      // In the evening, where no guide books.
      const tomorrow = new Date(Date.now() + 86_400_000).toISOString().slice(0, 10);
      const [start, end] = [20, 21].map((hour) => ({ dateTime: `${tomorrow}T${hour}:00:00Z` }));
      app.google.putEvent(account, app.event('Planning', 1, { start, end }));
      shell.save('.grantkeeper/operator-key', app.operator.token!);

      const returned = await connectCalendar(await reader.runThrough('POST /sessions'), account);
      expect(returned?.href).toMatch(/^https:\/\/app.example.com\/settings\?result=connected&/);
      await app.settled();
      await reader.finish();
      await shell.run('export API_KEY CONNECTION_ID');
    },
  },

  'docs/webhooks.md': {
    restarts: true,
    async play(reader, { app, shell }) {
      await reader.leaveRunning('createServer', 'Listening');
      await app.restart(await shell.get('GRANTKEEPER_WEBHOOK_URL', 'GRANTKEEPER_WEBHOOK_SECRETS'));
      await withTenant(app);
    },
  },

  'docs/bookings.md': {
    after: FIRST_GUIDE,
    async play(reader, { app, account }) {
      await consent(await reader.runThrough('POST /sessions'), account);
      await app.settled();
      const before = app.google.guestMails().length;
      await reader.finish();
      expect(app.google.guestMails().slice(before)).toMatchObject(
        ['invitation', 'update', 'cancellation'].map((kind) => ({ kind })),
      );
    },
  },
  'docs/booking-rules.md': { after: 'docs/bookings.md' },
  'docs/booking-page.md': { after: 'docs/booking-rules.md' },

  [OWN_ACCOUNTS]: {
    after: FIRST_GUIDE,
    async play(reader, { app, account }) {
      app.google.seedSampleContacts({ email: account });
      app.google.seedSampleFilesAndMail({ email: account });
      await consent(await reader.runThrough('POST /sessions'), account);
      await app.settled();
      await reader.finish();
      await app.settled();
    },
  },
  'docs/attachments.md': { after: OWN_ACCOUNTS },
  'docs/contacts.md': { after: OWN_ACCOUNTS },
  'docs/gateway.md': {
    after: OWN_ACCOUNTS,
    async play(reader) {
      expect(await reader.runThrough('googleapis')).toMatch(/^Found [1-9]\d* messages/);
      expect(await reader.runThrough('mail-agent.ts')).toContain('Not deleted');
    },
  },

  'docs/service-accounts.md': {
    after: FIRST_GUIDE,
    async play(_reader, { app, shell }) {
      const { email, key } = await app.google.addServiceAccount({});
      app.google.addCalendar(email, { id: 'team@group.calendar.google.com', summary: 'Team' });
      shell.save('key.json', JSON.stringify(key));
    },
  },

  'docs/moving-tokens.md': {
    async play(reader, { app, shell, account, cleanUp }) {
      const tenant = await app.tenant({ name: 'Example Studio' });
      const ann = await tenant.addMember('member', { email: 'ann@example.com', externalId: '7' });
      const scopes = ['calendar.readonly'];
      const { refreshToken } = app.google.issueRefreshToken({ email: account, scopes });
      const theirs = cleanUp.adopt(await createDatabase({ migrated: false }), (one) => one.drop());
      await theirs.query(`create table accounts as
        select 7 as "userId", 'google' as provider, '${refreshToken}' as refresh_token`);
      await shell.set({ APP_DATABASE_URL: theirs.superuserUrl });

      await reader.finish();
      expect((await ok(ann.api.get('/connections'))).items).toMatchObject([{ status: 'active' }]);
    },
  },

  'docs/sandbox.md': {
    after: FIRST_GUIDE,
    async play(reader, { app, shell, account }) {
      reader.blanks['owner@example.com'] = account;
      await reader.runThrough('/sync');
      await app.settled();
      expect(await shell.run('gk $API_KEY GET /connections/$CONNECTION_ID/events')).toContain(
        'Offsite',
      );
    },
  },

  'docs/audit.md': {
    play: async (_reader, { app, shell }) =>
      shell.set({ API_KEY: (await (await withTenant(app)).addKey('audit:read')).token! }),
  },

  'docs/google-cloud-setup.md': {
    async play(reader, { app, shell }) {
      await reader.leaveRunning('grantkeeper serve', '"msg":"ready"');
      const [link] = /http\S+/.exec(await reader.runThrough('tenant create'))!;
      expect((await new CookieBrowser(app.url).visit(link)).next?.pathname).toBe('/admin/google');

      shell.save('client_secret.json', clientJson());
      await shell.run('unset ${!GOOGLE_OAUTH_*}');
      await reader.finish();
      expect(readFileSync(join(shell.folder, '.env'), 'utf8')).toContain(CLIENT.id);
    },
  },

  'docs/configuration.md': {
    async play(reader, { cleanUp }) {
      const empty = cleanUp.adopt(await createDatabase({ migrated: false }), (one) => one.drop());
      const shown = (role: string) =>
        `postgres://grantkeeper_${role}:PASSWORD@localhost/grantkeeper`;
      reader.blanks[shown('migrator')] = empty.migrationUrl;
      reader.blanks[shown('runtime')] = empty.runtimeUrl;
      await reader.finish();
      expect(await empty.query('select from grantkeeper.tenants')).toEqual([]);
    },
  },

  'docs/deployment.md': {
    async play(reader, { shell }) {
      await reader.finish();
      const required = readFileSync('compose.yaml', 'utf8').match(
        /\w+(?=:\?see docs\/deployment)/g,
      )!;
      const written = (await shell.run('cat .env')).match(/^\w+(?==.{32})/gm);
      expect(written).toEqual(expect.arrayContaining(required));
    },
  },

  'docs/console.md': {
    async play(reader, { app }) {
      const tenant = await withTenant(app);
      await ok(tenant.host.post(`${tenant.path}/revoke`));
      const link = await reader.runThrough('operator-link');
      expect((await new CookieBrowser(app.url).visit(link)).next?.pathname).toBe('/operator');
    },
  },

  'docs/operations.md': {
    restarts: true,
    async play(reader, { app, shell }) {
      const tenant = await withTenant(app);
      await reader.runThrough('export GRANTKEEPER_MASTER_KEYS');
      const keys = await shell.get('GRANTKEEPER_MASTER_KEYS');
      await app.restart(keys);
      await reader.finish();

      await app.restart({ GRANTKEEPER_MASTER_KEYS: keys.GRANTKEEPER_MASTER_KEYS!.split(',')[0] });
      expect(await tenant.titles()).toEqual(['Planning']);
    },
  },

  'docs/key-service.md': {
    restarts: true,
    async play(reader, { app, shell, cleanUp }) {
      const tenant = await withTenant(app);
      const vault = cleanUp.adopt(await new DevVault().open(), (one) => one.stop());
      await shell.set({ ...vault.env, VAULT_TOKEN: 'root' });
      await shell.run('vault secrets disable transit');

      await reader.runThrough('export GRANTKEEPER_KMS');
      const inVault = await shell.get('GRANTKEEPER_KMS', 'VAULT_ADDR', 'VAULT_TOKEN');
      await app.restart(inVault);
      await reader.finish();

      await app.restart({ ...inVault, GRANTKEEPER_MASTER_KEYS: undefined });
      expect(await tenant.titles()).toEqual(['Planning']);
    },
  },
};
