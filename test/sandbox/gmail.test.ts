import { gmail, type gmail_v1 } from '@googleapis/gmail';
import { type GoogleClient, OWNER, startGoogle } from './google-client.js';
import { outcome, sdkOptions } from './google-sdk.js';

const ME = { userId: 'me' };
const SCOPE = '403 insufficientPermissions';

let google: GoogleClient;
let users: gmail_v1.Resource$Users;

async function usersWith(...scopes: string[]) {
  return gmail({ version: 'v1', ...(await sdkOptions(google, scopes)) }).users;
}

function putMessage(fields: object = {}) {
  return {
    ...ME,
    ...google.control.putMessage({
      email: OWNER,
      subject: 'Hello',
      text: 'It’s <fine>',
      ...fields,
    }),
  };
}

function decode(data: string | null | undefined): string {
  return Buffer.from(data!, 'base64url').toString();
}

beforeEach(async () => {
  google = await startGoogle();
  google.control.seedSampleFilesAndMail({ email: OWNER });
  users = await usersWith('gmail.readonly');
});

it.each([
  [{}, 6],
  [{ includeSpamTrash: true }, 7],
  [{ labelIds: ['INBOX', 'UNREAD'] }, 2],
  [{ labelIds: ['SPAM'] }, 1],
  [{ q: 'in:spam' }, 1],
  [{ q: 'from:bruno has:attachment' }, 1],
  [{ q: 'subject:"the retreat" -in:sent' }, 1],
  [{ q: 'noodle OR pallets is:unread' }, 1],
  [{ q: 'newer_than:1d' }, 3],
  [{ q: 'before:2026/12/20' }, 1],
  [{ q: 'walrus' }, undefined],
])('lists for %j %s messages', async (query, count) => {
  expect((await users.messages.list({ ...ME, ...query })).data.messages?.length).toBe(count);
});

it('pages from the newest message, giving only ids', async () => {
  const older = putMessage();
  const newer = putMessage();

  const first = await users.messages.list({ ...ME, maxResults: 1 });
  const second = await users.messages.list({
    ...ME,
    maxResults: 1,
    pageToken: first.data.nextPageToken!,
  });

  expect([first.data.messages, second.data.messages]).toEqual(
    [newer, older].map(({ id }) => [{ id, threadId: id }]),
  );
});

it('serves a message in each format, and its attachment apart', async () => {
  const message = putMessage({ attachments: [{ filename: 'a.txt', content: 'Attached' }] });
  const get = async (query: object) => (await users.messages.get({ ...message, ...query })).data;

  const [text, file] = (await get({})).payload!.parts!;
  const attachment = await users.messages.attachments.get({
    ...ME,
    messageId: message.id,
    id: file!.body!.attachmentId!,
  });

  expect([decode(text!.body!.data), decode(attachment.data.data)]).toEqual([
    'It’s <fine>',
    'Attached',
  ]);
  expect(file!.body!.data).toBeUndefined();
  expect((await get({ format: 'metadata', metadataHeaders: ['subject', 'To'] })).payload).toEqual({
    mimeType: 'multipart/mixed',
    headers: [
      { name: 'Subject', value: 'Hello' },
      { name: 'To', value: OWNER },
    ],
  });
  expect(decode((await get({ format: 'raw' })).raw)).toContain('\r\nSubject: Hello\r\n');
  expect(await get({ format: 'minimal', fields: 'snippet,payload' })).toEqual({
    snippet: 'It’s &lt;fine&gt;',
  });
});

it('serves threads, drafts, labels and the profile', async () => {
  const { threads } = (await users.threads.list({ ...ME, q: 'rooms' })).data;
  const thread = await users.threads.get({ ...ME, id: threads![0]!.id! });
  const { drafts } = (await users.drafts.list(ME)).data;
  const draft = await users.drafts.get({ ...ME, id: drafts![0]!.id! });

  expect(threads).toHaveLength(1);
  expect(thread.data.messages!.map(({ labelIds }) => labelIds![0])).toEqual(['INBOX', 'SENT']);
  expect(draft.data.message!.snippet).toContain('Good news');
  expect((await users.labels.list(ME)).data.labels).toContainEqual({
    id: 'INBOX',
    name: 'INBOX',
    type: 'system',
  });
  expect((await users.labels.get({ ...ME, id: 'INBOX' })).data).toMatchObject({
    messagesTotal: 4,
    messagesUnread: 2,
  });
  expect((await users.getProfile({ userId: OWNER })).data).toMatchObject({
    emailAddress: OWNER,
    messagesTotal: 7,
    threadsTotal: 5,
  });
});

it('really trashes and deletes, and tells of it in the history', async () => {
  const since = { ...ME, startHistoryId: (await users.getProfile(ME)).data.historyId! };
  const message = putMessage();
  const { messages } = await usersWith('https://mail.google.com/');

  await messages.trash(message);
  expect((await users.messages.list({ ...ME, q: 'hello' })).data).toEqual({
    resultSizeEstimate: 0,
  });
  await messages.delete(message);

  expect(await outcome(users.messages.get(message))).toBe('404 notFound');
  const { data } = await users.history.list({
    ...since,
    historyTypes: ['labelAdded', 'messageDeleted'],
  });
  expect(data.history).toMatchObject([
    { labelsAdded: [{ labelIds: ['TRASH'] }] },
    { messagesDeleted: [{ message: { id: message.id } }] },
  ]);
  expect(await outcome(users.history.list({ ...ME, startHistoryId: '1' }))).toBe('404 notFound');
});

it.each([
  [['gmail.modify'], ['200', '200', '200', '200', SCOPE]],
  [['gmail.readonly'], ['200', '200', '200', SCOPE, SCOPE]],
  [['gmail.metadata'], ['200', '403 forbidden', '403 forbidden', SCOPE, SCOPE]],
  [
    ['gmail.metadata', 'gmail.readonly'],
    ['200', '403 forbidden', '403 forbidden', SCOPE, SCOPE],
  ],
  [['drive.readonly'], [SCOPE, SCOPE, SCOPE, SCOPE, SCOPE]],
])('holds %j to what it allows', async (scopes, expected) => {
  const message = putMessage();
  const { messages } = await usersWith(...scopes);

  expect([
    await outcome(messages.get({ ...message, format: 'metadata' })),
    await outcome(messages.get(message)),
    await outcome(messages.list({ ...ME, q: 'hello' })),
    await outcome(messages.trash(message)),
    await outcome(messages.delete(message)),
  ]).toEqual(expected);
});

it('refuses another account’s mailbox, an unknown label and an unknown format', async () => {
  const { email } = google.control.addAccount({ email: 'other@example.com' });

  expect(await outcome(users.messages.list({ userId: email }))).toBe('403 forbidden');
  expect(await outcome(users.messages.get(putMessage({ email })))).toBe('404 notFound');
  expect(await outcome(users.messages.list({ ...ME, labelIds: ['NONE'] }))).toBe(
    '400 invalidArgument',
  );
  expect(await outcome(users.messages.get({ ...putMessage(), format: 'short' }))).toBe(
    '400 invalid',
  );
});
