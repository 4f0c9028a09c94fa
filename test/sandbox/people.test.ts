import { auth, people } from '@googleapis/people';
import {
  type Answer,
  AUTH,
  DAY_MS,
  type GoogleClient,
  meeting,
  NOW,
  OWNER,
  startGoogle,
} from './google-client.js';

const LIST = 'people.people.connections.list';
const email = OWNER;

type Query = Record<string, string | undefined>;

let google: GoogleClient;

beforeEach(async () => {
  google = await startGoogle();
  await google.connect({ scope: `${AUTH}contacts.readonly` });
});

function list(query: Query = {}): Promise<Answer> {
  const usual = { personFields: 'names,metadata', requestSyncToken: 'true' };
  return google.get('/v1/people/me/connections', { ...usual, ...query });
}

async function listAll(query: Query = {}) {
  const pages: any[] = [];
  let { pageToken } = query;
  do {
    const { status, body } = await list({ ...query, pageToken });
    if (status !== 200) throw new Error(JSON.stringify(body));
    pages.push(body);
    pageToken = body.nextPageToken;
  } while (pageToken);
  const syncToken: string = pages.at(-1).nextSyncToken;
  return { pages, found: pages.flatMap((page) => page.connections ?? []), syncToken };
}

function put(...names: string[]): void {
  const people = names.map((name) => ({ resourceName: name, names: [{ givenName: name }] }));
  google.control.putContacts({ email, people });
}

function namesOf(found: { resourceName: string }[]): string[] {
  return found.map(({ resourceName }) => resourceName);
}

function failure({ status, body: { error } }: Answer): string {
  return [status, error.status, error.details?.[0].reason].join(' ').trim();
}

describe('a listing', () => {
  it('needs a live token with a contacts scope', async () => {
    await google.connect();
    expect(failure(await list())).toBe('403 PERMISSION_DENIED ACCESS_TOKEN_SCOPE_INSUFFICIENT');
    google.control.expireAccessTokens();
    expect(failure(await list())).toBe('401 UNAUTHENTICATED');
  });

  it.each([
    { personFields: undefined },
    { personFields: 'names,shoeSizes' },
    { pageSize: '1001' },
    { maxResults: '10' },
    { pageToken: 'unknown' },
    { syncToken: 'unknown' },
  ])('refuses %j', async (query) => {
    expect(failure(await list(query))).toBe('400 INVALID_ARGUMENT');
  });

  it('has no connections for an empty account, and a sync token only on request', async () => {
    expect((await list({ requestSyncToken: undefined })).body).toEqual({});
    expect((await list()).body).toEqual({ nextSyncToken: expect.any(String) });
  });

  it('gives Google’s own client only the named fields', async () => {
    const person = { names: [{ givenName: 'A' }], urls: [{ value: 'https://example.com' }] };
    const { body: stored } = await google.post('/_sandbox/putContact', { email, person });
    const oauth = new auth.OAuth2();
    oauth.setCredentials({ access_token: google.accessToken });
    const api = people({ version: 'v1', auth: oauth, rootUrl: google.sandbox.url, retry: false });

    const { data } = await api.people.connections.list({
      resourceName: 'people/me',
      personFields: 'names',
    });

    const { resourceName, etag } = stored;
    expect(data.connections).toEqual([{ resourceName, etag, names: person.names }]);
  });

  it('pages through 25,000 contacts, with the sync token on the last page', async () => {
    put(...Array.from({ length: 25_000 }, (_, index) => `people/c${index}`));

    const { pages, found } = await listAll({ pageSize: '1000' });

    expect(new Set(namesOf(found)).size).toBe(25_000);
    expect(pages.findIndex((page) => page.nextSyncToken)).toBe(24);
    expect((await list()).body.connections).toHaveLength(100);
  });

  it('is sorted on request', async () => {
    put('b', 'c', 'a');

    const { found } = await listAll({ sortOrder: 'FIRST_NAME_ASCENDING' });

    expect(namesOf(found)).toEqual(['a', 'b', 'c']);
  });

  it('follows the paging settings', async () => {
    put('a', 'b');
    google.control.configure({ pageSize: 1, emptyPages: true });

    const { pages } = await listAll();

    expect(pages.map((page) => page.connections?.length)).toEqual([undefined, 1, undefined, 1]);
  });

  it('keeps a page token for the same parameters, until page tokens expire', async () => {
    put('a', 'b');
    const next = { pageSize: '1', pageToken: (await list({ pageSize: '1' })).body.nextPageToken };

    expect(failure(await list({ ...next, pageSize: '2' }))).toBe('400 INVALID_ARGUMENT');
    google.control.expireSyncTokens();
    expect((await list(next)).status).toBe(200);
    google.control.expirePageTokens();
    expect(failure(await list(next))).toBe('400 INVALID_ARGUMENT');
  });

  it.each([
    [{ status: 429 }, '429 RESOURCE_EXHAUSTED RATE_LIMIT_EXCEEDED'],
    [{ reason: 'SERVICE_DISABLED' }, '403 PERMISSION_DENIED SERVICE_DISABLED'],
    [{}, '503 UNAVAILABLE'],
  ])('fails in its own shape for the fault %j', async (fault, expected) => {
    google.control.injectFault({ method: LIST, ...fault });

    expect(failure(await list())).toBe(expected);
  });
});

describe('a delta', () => {
  it('has what changed between pages, and tombstones', async () => {
    put('a', 'b', 'c');
    google.control.configure({ pageSize: 2 });
    const { nextPageToken: pageToken } = (await list()).body;
    put('a');
    google.control.deleteContact({ email, resourceName: 'c' });

    const { found, syncToken } = await listAll({ pageToken });

    expect(namesOf(found)).toEqual(['c']);
    expect((await listAll({ syncToken })).found).toMatchObject([
      { resourceName: 'a' },
      { resourceName: 'c', metadata: { deleted: true } },
    ]);
  });

  it('hides a deletion unless metadata is asked for, and needs the first parameters', async () => {
    put('a');
    const { syncToken } = await listAll({ personFields: 'names' });
    google.control.deleteContact({ email, resourceName: 'a' });

    const { found } = await listAll({ personFields: 'names', syncToken });

    expect(found).toEqual([{ resourceName: 'a', etag: expect.any(String) }]);
    expect(failure(await list({ syncToken }))).toBe('400 INVALID_ARGUMENT');
  });

  it.each([
    [false, ['b']],
    [true, ['a', 'b']],
  ])('tells of a new resource name (tombstone: %s)', async (tombstone, expected) => {
    put('a');
    const { syncToken } = await listAll();
    google.control.renameContact({ email, resourceName: 'a', newResourceName: 'b', tombstone });
    put('b');

    const { found } = await listAll({ syncToken });

    expect(namesOf(found)).toEqual(expected);
    expect(found.at(-1).metadata.previousResourceNames).toEqual(['a']);
    const full = (await listAll()).found;
    expect(namesOf(full)).toEqual(['b']);
    expect(full[0].metadata.previousResourceNames).toBeUndefined();
  });

  it('ends seven days after the full sync, however recent its token', async () => {
    const full = await listAll();
    google.control.advanceClock(7 * DAY_MS - 1);
    await google.connect({ scope: `${AUTH}contacts` });
    const { syncToken } = await listAll({ syncToken: full.syncToken });
    google.control.advanceClock(1);

    expect(failure(await list({ syncToken }))).toBe('400 INVALID_ARGUMENT EXPIRED_SYNC_TOKEN');
  });

  it('can be ended with status 410', async () => {
    const { syncToken } = await listAll();
    google.control.configure({ peopleExpiredStatus: 410 });
    google.control.expireSyncTokens();

    expect(failure(await list({ syncToken }))).toMatch(/^410 .* EXPIRED_SYNC_TOKEN$/);
  });
});

describe('content', () => {
  const file = (answer: object) => ({ name: 'saved.json', text: JSON.stringify(answer) });
  const saved = { resourceName: 'people/c1', etag: '%saved', names: [{ givenName: 'A' }] };
  const contacts = file({ connections: [saved] });

  it('has sample contacts with a birthday and meetings on the account’s today', async () => {
    const account = 'west@example.com';
    google.control.addAccount({ email: account, timeZone: 'Pacific/Honolulu' });
    google.control.seedSampleContacts({ email: account });
    await google.connect({ scope: `${AUTH}contacts` }, { account });

    const { found } = await listAll({ personFields: 'birthdays' });

    expect(found).toHaveLength(12);
    expect(found[0].birthdays[0].date).toMatchObject({ month: 12, day: 20 });
    const today = { from: new Date('2026-12-20T10:00:00Z'), to: NOW };
    expect(google.control.truth(account, today)).toHaveLength(4);
  });

  it('takes saved contacts as they are, with or without saved events', async () => {
    const events = file({ items: [meeting('a')] });

    expect(google.control.loadRecordings(OWNER, [contacts])).toMatchObject({
      events: 0,
      contacts: 1,
    });
    expect((await listAll({ personFields: 'names' })).found).toEqual([saved]);
    expect(google.control.loadRecordings(OWNER, [contacts, events])).toMatchObject({
      events: 1,
      contacts: 1,
    });
  });

  it('takes no contacts if an event is unreadable', async () => {
    const files = [contacts, file({ items: [{ id: 'a' }] })];

    expect(() => google.control.loadRecordings(OWNER, files)).toThrow('needs a start');
    expect((await listAll()).found).toEqual([]);
  });
});
