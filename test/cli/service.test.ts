import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  DEFAULT_CLIENT,
  startObjectStore,
  startSandbox,
  type ObjectStoreSandbox,
  type Sandbox,
} from '../../src/sandbox/index.js';
import { uploaded } from '../attachment/files.js';
import { call, FILES } from '../gateway/calls.js';
import { AccountOwner } from '../support/account-owner.js';
import { Api, ok } from '../support/api.js';
import { run, scratchFolder, serve, type Running } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { CookieBrowser } from '../support/cookie-browser.js';
import { EVERY_CAPABILITY } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { TestTenant } from '../support/tenant.js';

// One real process on the embedded database. The tests follow each other, as an operator's day does.

const cwd = scratchFolder();
const dataDir = join(cwd, '.grantkeeper');
let sandbox: Sandbox;
let options: { cwd: string; env: Record<string, string> };
let store: ObjectStoreSandbox;
let url: string;
let service: Running;
let operator: Api;

beforeAll(async () => {
  [sandbox, store] = await Promise.all([startSandbox(), startObjectStore({})]);
  const port = await freePort();
  url = `http://127.0.0.1:${port}`;
  const env = {
    PORT: String(port),
    ...sandbox.env,
    ...store.env,
    ...EVERY_CAPABILITY,
    GOOGLE_OAUTH_REDIRECT_URI: `${url}/api/auth/google/callback`,
  };
  options = { cwd, env };
  service = await serve(options);
  operator = new Api(url, readFileSync(join(dataDir, 'operator-key'), 'utf8').trim());
});

afterAll(() => Promise.all([sandbox.close(), store.close()]));

function tomorrow(summary: string, details: object = {}): any {
  const [start, end] = [24, 25].map((hours) => ({
    dateTime: new Date(Date.now() + hours * 3_600_000).toISOString(),
  }));
  return { summary, start, end, ...details };
}

it('generates its keys, readable by the owner alone', () => {
  for (const name of ['operator-key', 'master-keys'])
    expect(statSync(join(dataDir, name)).mode & 0o777).toBe(0o600);
});

it('creates a tenant and signs its admin in from the command line, beside the running service', async () => {
  const { stdout } = await run(
    ['tenant', 'create', 'First', '--admin', 'first@example.com'],
    options,
  );
  await ok(operator.as(/gk_key_\S+/.exec(stdout)![0]).get('/members'));

  const again = await run(['sign-in-link', 'FIRST@example.com'], options);
  for (const link of [/http\S+/.exec(stdout)![0], again.stdout.trim()]) {
    expect((await new CookieBrowser(url).visit(link)).next?.pathname).toBe('/admin/google');
  }
  expect(await run(['sign-in-link', 'nobody@example.com'], options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not a member'),
  });
});

it('lets no planted token, title, address or contact reach the data folder, its WAL or the logs', async () => {
  const google = sandbox.control;
  const planted = {
    account: 'planted-account@example.com',
    member: 'planted-member@example.com',
    name: 'Planted Name',
    externalId: 'planted-external-id',
    calendarId: 'planted-calendar@example.com',
    calendarName: 'Planted Calendar',
    title: 'Planted Title',
    location: 'Planted Location',
    description: 'Planted Description',
    guest: 'planted-guest@example.com',
    eventId: 'plantedeventid',
    next: '/planted-path',
    ownAccount: 'planted-own@example.com',
    contactName: 'Planted Contact',
    contactAddress: 'planted-contact@example.com',
    contactPhone: '+14155550177',
    contactDigits: '4155550177',
    resourceName: 'people/cplanted',
    typedName: 'Planted Typed Name',
    typedPhone: '030 5550188',
    note: 'Planted Note',
    tag: 'plantedtag',
    fileName: 'Planted File.txt',
    bookingId: 'planted-booking',
    bookingTitle: 'Planted Booking',
    guest: 'planted.guest@example.com',
    guestName: 'Planted Guest',
    conflictCalendar: 'planted.conflict@example.com',
    passName: 'Planted Pass',
    driveFileId: 'planteddrivefile',
    refusedFileId: 'plantedrefusedfile',
    searchText: 'plantedsearchtext',
    fileContent: 'Planted File Content',
  };
  google.addAccount({ email: planted.account });
  google.addCalendar(planted.account, { id: planted.calendarId, summary: planted.calendarName });
  const { eventId: id, location, description } = planted;
  google.putEvent(
    planted.calendarId,
    tomorrow(planted.title, { id, location, description, attendees: [{ email: planted.guest }] }),
  );
  google.configure({ rotateRefreshTokens: true });

  const tenant = await TestTenant.create(operator, google, { name: 'Findable tenant name' });
  const member = await tenant.addMember('member', {
    email: planted.member,
    name: planted.name,
    externalId: planted.externalId,
  });
  await tenant.signIn(member, { next: planted.next });
  await (await tenant.connect(planted.account)).select(planted.calendarId);
  expect(await tenant.titles()).toEqual([planted.title]);

  google.addAccount({ email: planted.ownAccount });
  google.putEvent(
    planted.ownAccount,
    tomorrow(planted.title, { attendees: [{ email: planted.contactAddress }] }),
  );
  google.putContact({
    email: planted.ownAccount,
    person: {
      resourceName: planted.resourceName,
      names: [{ displayName: planted.contactName }],
      emailAddresses: [{ value: planted.contactAddress }],
      phoneNumbers: [{ value: planted.contactDigits, canonicalForm: planted.contactPhone }],
    },
  });
  await ok(member.api.patch('/me', { storeEventTitles: true }));
  const owner = await AccountOwner.connect(
    tenant,
    member,
    planted.ownAccount,
    'calendar.read,contacts.read',
  );
  await owner.import();
  const [contact] = await owner.contacts(`q=${planted.contactName}`);
  await ok(
    member.api.patch(`/contacts/${contact.id}`, { notes: planted.note, tags: [planted.tag] }),
  );
  await ok(member.api.post('/contacts', { name: planted.typedName, phone: planted.typedPhone }));
  await owner.token();
  const subject = { kind: 'event', connectionId: tenant.connectionId, id: planted.eventId };
  const file = await uploaded(member.api, { fileName: planted.fileName, subject });
  await ok(member.api.get(`${file.path}/download`));
  await owner.consent('calendar.write');
  const conflict = { connectionId: owner.connectionId, calendarId: planted.conflictCalendar };
  google.addCalendar(planted.ownAccount, { id: conflict.calendarId, summary: 'Family' });
  await ok(member.api.put(`${owner.path}/booking-rules`, { conflicts: [conflict] }));
  const guests = [{ email: planted.guest, name: planted.guestName }];
  const booking = {
    start: '2031-01-01',
    end: '2031-01-02',
    title: planted.bookingTitle,
    guests,
    meet: true,
  };
  await ok(member.api.put(`${owner.path}/bookings/${planted.bookingId}`, booking));
  await owner.consent('drive.read');
  const { driveFileId, fileContent: content } = planted;
  google.putFile({ email: planted.ownAccount, id: driveFileId, name: planted.searchText, content });
  const pass = await owner.pass(['drive.files.*'], { name: planted.passName });
  const search = `${FILES}?q=${encodeURIComponent(`name contains '${planted.searchText}'`)}`;
  expect((await ok(call({ url }, pass, search))).files).toMatchObject([{ id: driveFileId }]);
  expect(await ok(call({ url }, pass, `${FILES}/${driveFileId}?alt=media`))).toBe(content);
  for (const method of ['GET', 'DELETE'])
    await call({ url }, pass, `${FILES}/${planted.refusedFileId}`, { method });
  const robot = google.addServiceAccount({});
  google.addCalendar(robot.email, { id: planted.calendarId, summary: planted.calendarName });
  const { host } = await TestTenant.create(operator, google);
  await ok(
    host.post('/connections/service-account', { key: robot.key, calendarId: planted.calendarId }),
  );
  await (await AccountOwner.connect(tenant, member, planted.ownAccount, 'github')).token();

  // Errors are where secrets leak: Google's that echo them, and our own refusals.
  google.expireAccessTokens();
  const echo = {
    error: 'invalid_request',
    error_description: JSON.stringify([planted, google.tokens()]),
  };
  google.injectFault({ method: 'oauth.token', status: 400, body: echo });
  await tenant.sync();
  await tenant.sync();
  google.injectFault({ method: 'people.people.connections.list', status: 400, body: echo });
  await member.api.post('/contacts/import');
  google.injectFault({ method: 'drive.files.list', status: 400, body: echo });
  expect((await call({ url }, pass, search)).status).toBe(400);
  await tenant.host.post('/members', { email: planted.member, role: 'member' });
  await tenant.host.post('/members', `{"email":"${planted.member}"`);
  await tenant.host.get(`/members?email=${planted.member}`);
  await tenant.host.get(`/connections/${planted.account}`);
  google.injectFault({ method: 'oauth.revoke', status: 400, body: echo });
  await ok(tenant.host.post(`${tenant.path}/revoke`));
  await service.printed(/job failed/);
  await tenant.connect(planted.account);
  await tenant.syncEnded();

  const secrets = [
    ...Object.values(planted),
    ...google
      .tokens()
      .flatMap(({ refreshToken, accessTokens }) => [refreshToken ?? [], accessTokens].flat()),
    store.env.S3_SECRET_ACCESS_KEY,
    robot.email,
    robot.key.private_key.split('\n')[5],
    ...google.githubTokens().map(({ accessToken }) => accessToken),
    ...[
      tenant.host.token!,
      member.api.token!,
      pass.token,
      member.browser.cookie.split('=')[1],
      DEFAULT_CLIENT.secret,
    ],
  ];
  const files = readdirSync(dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  expect(await service.stop()).toBe(0);

  const holders = (needles: string[]) => {
    const forms = needles.flatMap((text) => [
      text,
      Buffer.from(text).toString('hex'),
      encodeURIComponent(text),
    ]);
    return files.filter((file) => {
      const bytes = statSync(file, { throwIfNoEntry: false })
        ? readFileSync(file)
        : Buffer.alloc(0);
      return [...new Set(forms)].some((form) => bytes.includes(form));
    });
  };
  // The search works: it finds what is not secret, in a table and in the WAL.
  expect(holders(['Findable tenant name'])).toEqual(
    expect.arrayContaining([
      expect.stringContaining('/pg_wal/'),
      expect.stringContaining('/base/'),
    ]),
  );
  expect(holders(secrets)).toEqual([]);
  expect(
    [...secrets, operator.token!].filter((secret) =>
      (service.stdout + service.stderr).includes(secret),
    ),
  ).toEqual([]);
  for (const line of service.stdout.trim().split('\n'))
    expect(JSON.parse(line)).toHaveProperty('msg');
});

it('stops its database with it', () => {
  expect(
    statSync(join(dataDir, 'postgres/postmaster.pid'), { throwIfNoEntry: false }),
  ).toBeUndefined();
});

it('comes back after kill -9 with its data, and finishes a request under way on SIGTERM', async () => {
  service = await serve(options);
  const tenant = await (await TestTenant.create(operator, sandbox.control)).connect();
  sandbox.control.putEvent(tenant.account, tomorrow('Survivor'));
  await tenant.select();
  await service.stop('SIGKILL');

  service = await serve(options);
  expect(await eventually(() => tenant.titles())).toEqual(['Survivor']);

  const listing = sandbox.control.hold('calendar.calendarList.list');
  const pending = tenant.admin.api.get(`${tenant.path}/calendars`);
  await listing.reached;
  const stopped = service.stop();
  await service.printed(/"msg":"stopping"/);
  listing.release();
  expect([(await pending).status, await stopped]).toEqual([200, 0]);
});
