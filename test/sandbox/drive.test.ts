import { drive, type drive_v3 } from '@googleapis/drive';
import { type GoogleClient, OWNER, reasonOf, startGoogle } from './google-client.js';
import { outcome, sdkOptions } from './google-sdk.js';

const PLAN = { fileId: 'sample-plan' };
const LIST = { fileId: 'sample-packing-list' };

let google: GoogleClient;
let api: drive_v3.Drive;

async function driveWith(scope: string, email = OWNER) {
  return drive({ version: 'v3', ...(await sdkOptions(google, [scope], email)) });
}

function download(fileId: string, headers: Record<string, string> = {}) {
  return fetch(`${google.sandbox.url}/drive/v3/files/${fileId}?alt=media`, {
    headers: { authorization: `Bearer ${google.accessToken}`, ...headers },
  });
}

beforeEach(async () => {
  google = await startGoogle();
  google.control.seedSampleFilesAndMail({ email: OWNER });
  api = await driveWith('drive.readonly');
});

describe('a listing', () => {
  it('pages, and has only the default fields unless others are named', async () => {
    const first = await api.files.list({ pageSize: 1 });
    const pageToken = first.data.nextPageToken!;
    const second = await api.files.list({ pageSize: 1, pageToken, fields: 'files(id,size)' });

    expect(first.data.files).toEqual([
      {
        kind: 'drive#file',
        id: 'sample-backup',
        name: 'Website backup.bin',
        mimeType: 'application/octet-stream',
      },
    ]);
    expect(second.data).toEqual({ files: [{ id: LIST.fileId, size: '31' }] });
  });

  it.each([
    [
      "name contains 'retr' and mimeType != 'application/vnd.google-apps.folder'",
      ['Retreat budget', 'Retreat plan'],
    ],
    ["name contains 'treat'", []],
    ["'root' in parents and not (trashed = true or name = 'Team retreat')", ['Website backup.bin']],
    ["fullText contains 'raincoat'", ['Packing list.txt']],
    ["modifiedTime < '2026-12-16T00:00:00'", ['Old notes.txt']],
  ])('searches for %s', async (q, names) => {
    const { data } = await api.files.list({ q, orderBy: 'name' });

    expect(data.files!.map(({ name }) => name)).toEqual(names);
  });

  it.each([
    { q: 'plan' },
    { q: "name = 'open" },
    { q: "(name = 'a'" },
    { orderBy: 'colour' },
    { pageSize: 1001 },
    { pageToken: 'x' },
  ])('refuses %j', async (query) => {
    expect(await outcome(api.files.list(query))).toBe('400 invalid');
  });
});

describe('a download', () => {
  it.each([
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
    ['bytes=7-', 206, 'bytes 7-9/10', '789'],
    ['bytes=-2', 206, 'bytes 8-9/10', '89'],
    ['bytes=10-', 416, 'bytes */10', ''],
    ['bytes=4-2', 200, null, '0123456789'],
  ])('answers the range %s with %i', async (range, ...expected) => {
    google.control.putFile({ email: OWNER, id: 'digits', name: 'Digits', content: '0123456789' });

    const answer = await download('digits', { range });

    expect([answer.status, answer.headers.get('content-range'), await answer.text()]).toEqual(
      expected,
    );
  });

  it('is spared while the file is unchanged', async () => {
    const etag = (await download(LIST.fileId)).headers.get('etag')!;
    expect((await download(LIST.fileId, { 'if-none-match': etag })).status).toBe(304);

    google.control.putFile({
      email: OWNER,
      id: LIST.fileId,
      name: 'List',
      content: { base64: 'SGF0' },
    });

    expect(await (await download(LIST.fileId, { 'if-none-match': etag })).text()).toBe('Hat');
    expect((await download(LIST.fileId, { 'if-range': etag, range: 'bytes=1-' })).status).toBe(200);
  });

  it('generates any part of a file that no memory could hold', async () => {
    const start = 2 ** 40;
    google.control.putFile({ email: OWNER, id: 'huge', name: 'Huge', size: start + 200_000 });

    const bytes = await (await download('huge', { range: `bytes=${start}-` })).arrayBuffer();

    const expected = Buffer.alloc(200_000).map((_, index) => (start + index) % 251);
    expect(Buffer.from(bytes).equals(expected)).toBe(true);
  });

  it('is for files with bytes, and an export for documents', async () => {
    const text = { mimeType: 'text/plain' };
    expect((await api.files.get({ ...LIST, alt: 'media' })).data).toContain('Boots');
    expect((await api.files.export({ ...PLAN, ...text })).data).toContain('Day one');

    expect(await outcome(api.files.get({ ...PLAN, alt: 'media' }))).toBe('403 fileNotDownloadable');
    expect(await outcome(api.files.export({ ...LIST, ...text }))).toBe('403 fileNotExportable');
    expect(await outcome(api.files.export({ ...PLAN, mimeType: 'text/csv' }))).toBe(
      '400 badRequest',
    );
  });
});

it.each([
  ['drive', '200', '200', '204'],
  ['drive.readonly', '200', '200', '403 insufficientPermissions'],
  ['drive.metadata.readonly', '200', '403 insufficientPermissions', '403 insufficientPermissions'],
  ['drive.file', '404 notFound', '404 notFound', '404 notFound'],
  [
    'gmail.readonly',
    '403 insufficientPermissions',
    '403 insufficientPermissions',
    '403 insufficientPermissions',
  ],
])(
  'answers %s with %s for metadata, %s for content and %s for a deletion',
  async (scope, ...expected) => {
    const { files } = await driveWith(scope);

    expect([
      await outcome(files.get(LIST)),
      await outcome(files.get({ ...LIST, alt: 'media' })),
      await outcome(files.delete(LIST)),
    ]).toEqual(expected);
  },
);

it('hides the files of another account', async () => {
  const { email } = google.control.addAccount({ email: 'other@example.com' });
  const { files } = await driveWith('drive', email);

  expect((await files.list()).data.files).toEqual([]);
  expect(await outcome(files.get(LIST))).toBe('404 notFound');
});

it('tells of changes, page by page', async () => {
  const { startPageToken } = (await api.changes.getStartPageToken()).data;
  const { id } = google.control.putFile({ email: OWNER, name: 'New' });
  await (await driveWith('drive')).files.delete(PLAN);

  const first = await api.changes.list({ pageToken: startPageToken!, pageSize: 1 });
  const second = await api.changes.list({ pageToken: first.data.nextPageToken! });
  const third = await api.changes.list({ pageToken: second.data.newStartPageToken! });

  expect(first.data.changes).toMatchObject([{ fileId: id, removed: false, file: { name: 'New' } }]);
  expect(second.data.changes).toMatchObject([{ ...PLAN, removed: true }]);
  expect(third.data.changes).toEqual([]);
});

it('serves comments, replies, revisions and permissions', async () => {
  google.control.putFile({ email: OWNER, id: LIST.fileId, name: 'List', content: 'Hat' });

  const { comments } = (await api.comments.list({ ...PLAN, fields: 'comments(id,content)' })).data;
  const reply = await api.replies.get({ ...PLAN, commentId: 'c1', replyId: 'r1' });
  const { revisions } = (await api.revisions.list(LIST)).data;
  const old = await api.revisions.get({ ...LIST, revisionId: revisions![0]!.id!, alt: 'media' });

  expect(comments).toEqual([{ id: 'c1', content: 'What if it rains?' }]);
  expect(reply.data.content).toContain('boathouse');
  expect(old.data).toContain('Boots');
  expect((await api.permissions.list(PLAN)).data.permissions).toMatchObject([{ role: 'owner' }]);
  expect(await outcome(api.comments.list(PLAN))).toBe('400 required');
});

it('tells of the account only the fields that are named', async () => {
  expect((await api.about.get({ fields: 'user/emailAddress' })).data).toEqual({
    user: { emailAddress: OWNER },
  });
  expect(reasonOf(await google.get('/drive/v3/about'))).toBe('400 required');
  expect((await api.drives.list()).data.drives).toEqual([]);
});
