import { Octokit } from '@octokit/rest';
import { calendar } from '@googleapis/calendar';
import { drive } from '@googleapis/drive';
import { gmail } from '@googleapis/gmail';
import { people } from '@googleapis/people';
import { outcome } from '../sandbox/google-sdk.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { call, forwarded, passRows, through } from './calls.js';

const app = useDeployment(EVERY_CAPABILITY);

async function holder(capability: string, methods: string[]) {
  const owner = await app.owner(capability);
  const pass = await owner.pass(methods);
  return { owner, pass, email: owner.account, options: through(app, pass) };
}

describe('Google’s SDK, with only the base URL and the pass changed', () => {
  it('pages through mail with repeated parameters and a search, and reads it', async () => {
    const { email, options, owner } = await holder('gmail.read', ['gmail.users.messages.*']);
    const put = (subject: string, labelIds: string[], more = {}) =>
      app.google.putMessage({ email, subject, text: 'Grüße a+b & c', labelIds, ...more }).id;
    const wanted = [1, 2, 3].map(() => put('Invoice', ['INBOX', 'STARRED']));
    put('Invoice', ['INBOX']);
    const attachments = [{ filename: 'a.txt', content: 'Attached' }];
    const id = put('Other', ['INBOX', 'STARRED'], { attachments });
    const { messages } = gmail({ version: 'v1', ...options }).users;

    const found = [];
    const search = {
      userId: 'me',
      q: 'subject:Invoice "Grüße a+b & c"',
      labelIds: ['INBOX', 'STARRED'],
      maxResults: 2,
    };
    let pageToken: string | undefined;
    do {
      const { data } = await messages.list({ ...search, pageToken });
      found.push(...data.messages!.map((message) => message.id));
      pageToken = data.nextPageToken ?? undefined;
    } while (pageToken);
    expect(found.sort()).toEqual(wanted.sort());

    const { data } = await messages.get({ userId: email, id });
    const { attachmentId } = data.payload!.parts!.find(({ filename }) => filename)!.body!;
    const file = await messages.attachments.get({ userId: 'me', messageId: id, id: attachmentId! });
    expect(Buffer.from(file.data.data!, 'base64url').toString()).toBe('Attached');
    expect((await passRows(owner)).map(({ action, resource }) => [action, resource])).toEqual([
      ['gmail.users.messages.list', { userId: 'me' }],
      ['gmail.users.messages.list', { userId: 'me' }],
      ['gmail.users.messages.get', { userId: email, id }],
      ['gmail.users.messages.attachments.get', { userId: 'me', messageId: id, id: attachmentId }],
    ]);
  });

  it('narrows by fields, and gets its answer gzipped', async () => {
    const { email, options, pass } = await holder('drive.read', ['drive.files.*']);
    app.google.putFile({ email, name: 'Plan', content: 'Text' });
    const { data } = await drive({ version: 'v3', ...options }).files.list({
      fields: 'files(name,size)',
    });
    expect(data).toEqual({ files: [{ name: 'Plan', size: '4' }] });
    expect(forwarded(app)[0].headers['accept-encoding']).toContain('gzip');

    const encodingFor = async (accepted: string) => {
      const { headers, body } = await call(app, pass, '/drive/v3/files', {
        headers: { 'accept-encoding': accepted },
      });
      return [headers.get('content-encoding'), body.files.length];
    };
    expect([await encodingFor('gzip'), await encodingFor('identity')]).toEqual([
      ['gzip', 1],
      [null, 1],
    ]);
  });

  it('downloads whole, by range and conditionally, and exports', async () => {
    const { email, options, owner } = await holder('drive.read', ['drive.files.*']);
    const size = 3_000_000;
    const { id: fileId } = app.google.putFile({ email, name: 'Large', size });
    const { files } = drive({ version: 'v3', ...options });
    const download = (headers = {}) =>
      files.get(
        { fileId, alt: 'media' },
        { headers, responseType: 'arraybuffer', validateStatus: () => true },
      );
    const bytesOf = ({ data }: any) => Buffer.from(data);

    const whole: any = await download();
    expect(
      bytesOf(whole).equals(Buffer.from(Array.from({ length: size }, (_, n) => n % 251))),
    ).toBe(true);
    const part: any = await download({ range: 'bytes=250-252' });
    expect([part.status, part.headers.get('content-range'), [...bytesOf(part)]]).toEqual([
      206,
      `bytes 250-252/${size}`,
      [250, 0, 1],
    ]);
    expect((await download({ 'if-none-match': whole.headers.get('etag') })).status).toBe(304);
    expect((await download({ range: 'bytes=0-1', 'if-range': '"old"' })).status).toBe(200);
    expect((await download({ range: `bytes=${size}-` })).status).toBe(416);

    const document = app.google.putFile({
      email,
      name: 'Notes',
      mimeType: 'application/vnd.google-apps.document',
      content: 'Minutes',
    });
    expect((await files.export({ fileId: document.id, mimeType: 'text/plain' })).data).toBe(
      'Minutes',
    );
    expect((await passRows(owner)).map(({ status, outcome }) => `${status} ${outcome}`)).toEqual([
      '200 succeeded',
      '206 succeeded',
      '304 succeeded',
      '200 succeeded',
      '416 failed',
      '200 succeeded',
    ]);
  });

  it('reads calendars whose ids need encoding, and posts for free/busy', async () => {
    const { email, options } = await holder('calendar.read', ['calendar.*']);
    const id = 'en.uk#holiday@group.v.calendar.google.com';
    app.google.addCalendar(email, { id, summary: 'Holidays' });
    const event = app.event('Holiday');
    app.google.putEvent(id, event);
    const client = calendar({ version: 'v3', ...options });

    expect((await client.events.list({ calendarId: id })).data.items).toMatchObject([
      { summary: 'Holiday' },
    ]);
    const requestBody = {
      timeMin: event.start.dateTime,
      timeMax: event.end.dateTime,
      items: [{ id }],
    };
    expect((await client.freebusy.query({ requestBody })).data.calendars![id].busy).toHaveLength(1);
  });

  it('reads contacts by their resource names', async () => {
    const { email, options } = await holder('contacts.read', ['people.*']);
    const resourceNames = ['people/c1', 'people/c2'];
    for (const resourceName of resourceNames)
      app.google.putContact({
        email,
        person: { resourceName, names: [{ displayName: `Ann ${resourceName}` }] },
      });
    const client = people({ version: 'v1', ...options }).people;
    const personFields = 'names';

    expect(
      (await client.connections.list({ resourceName: 'people/me', personFields })).data.connections,
    ).toHaveLength(2);
    expect(
      (await client.get({ resourceName: 'people/c1', personFields })).data.names,
    ).toMatchObject([{ displayName: 'Ann people/c1' }]);
    expect((await client.getBatchGet({ resourceNames, personFields })).data.responses).toHaveLength(
      2,
    );
    expect(
      (await client.searchContacts({ query: 'Ann', readMask: 'names' })).data.results,
    ).toHaveLength(2);
  });

  it('shows Google’s errors and the gateway’s alike, and the grant is blamed for neither', async () => {
    const { email, options, owner } = await holder('drive.read', ['drive.files.get']);
    const { id: fileId } = app.google.putFile({ email, name: 'Plan', content: 'Text' });
    const { files } = drive({ version: 'v3', ...options });

    expect(await outcome(files.get({ fileId: 'missing' }))).toBe('404 notFound');
    app.google.injectFault({
      method: 'drive.files.get',
      status: 403,
      reason: 'insufficientPermissions',
    });
    expect(await outcome(files.get({ fileId }))).toBe('403 insufficientPermissions');
    await expect(files.delete({ fileId })).rejects.toMatchObject({
      status: 403,
      message: expect.stringContaining('only the reading methods'),
      response: {
        data: {
          error: { code: 403, errors: [{ domain: 'grantkeeper', reason: 'methodNotAllowed' }] },
        },
      },
    });
    await expect(files.list()).rejects.toThrow('the pass does not allow that');
    await expect(files.create({ media: { body: 'Text' } }, { rootUrl: app.url })).rejects.toThrow(
      'uploads are not forwarded',
    );

    expect(forwarded(app)).toHaveLength(2);
    expect(await owner.syncEnded()).toMatchObject({ status: 'active', problem: null });
    expect((await passRows(owner)).map(({ outcome }) => outcome)).toEqual([
      'failed',
      'failed',
      'denied',
      'denied',
      'denied',
    ]);
  });
});

describe('Octokit, with only the base URL and the pass changed', () => {
  async function repository(methods: string[]) {
    const { email, pass, owner } = await holder('github', methods);
    const { owner: login, name } = app.google.putRepository({
      email,
      name: 'notes',
      private: false,
      files: { 'README.md': 'Notes', 'docs/a b.txt': 'Hello' },
      issues: [1, 2, 3, 4, 5].map((n) => ({ title: `Issue ${n}` })),
    });
    const log = { debug() {}, info() {}, warn() {}, error() {} };
    const octokit = new Octokit({ auth: pass.token, baseUrl: `${app.url}/github`, log });
    return { octokit, owner, repo: { owner: login, repo: name } };
  }

  it('follows the pages through the gateway', async () => {
    const { octokit, repo, owner } = await repository(['github.issues.listForRepo']);
    const issues = await octokit.paginate(octokit.rest.issues.listForRepo, {
      ...repo,
      per_page: 2,
    });
    expect(issues.map(({ number }) => number).sort()).toEqual([1, 2, 3, 4, 5]);
    expect(await passRows(owner)).toMatchObject(
      Array(3).fill({
        resource: repo,
        summary: 'Asked GitHub for a repository’s issues. It worked.',
      }),
    );
  });

  it('reads files and folders, raw and conditionally', async () => {
    const { octokit, repo } = await repository(['github.repos.*']);
    const content = (path: string, more = {}) =>
      octokit.rest.repos.getContent({ ...repo, path, ...more });

    expect((await content('')).data).toMatchObject([{ path: 'README.md' }, { path: 'docs' }]);
    expect((await content('docs/a b.txt', { mediaType: { format: 'raw' } })).data).toBe('Hello');
    const { headers } = await content('README.md');
    expect(headers['x-ratelimit-remaining']).toMatch(/^\d+$/);
    await expect(
      content('README.md', { headers: { 'if-none-match': headers.etag } }),
    ).rejects.toMatchObject({ status: 304 });
  });

  it('shows GitHub’s errors and the gateway’s alike', async () => {
    const { octokit, repo } = await repository(['github.issues.*']);
    await expect(octokit.rest.issues.get({ ...repo, issue_number: 99 })).rejects.toMatchObject({
      status: 404,
    });
    await expect(octokit.rest.issues.create({ ...repo, title: 'New' })).rejects.toMatchObject({
      status: 403,
      message: expect.stringContaining('Grantkeeper refuses this call'),
    });
    expect(forwarded(app)).toHaveLength(1);
  });
});
