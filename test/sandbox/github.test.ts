import { createHash } from 'node:crypto';
import { type ConsentChoice, consentAt, GITHUB_CLIENT } from '../../src/sandbox/index.js';
import {
  type Answer,
  DAY_MS,
  type GoogleClient,
  OWNER,
  REDIRECT_URI,
  startGoogle,
} from './google-client.js';

const VERIFIER = 'v'.repeat(43);
const PKCE = {
  code_challenge: createHash('sha256').update(VERIFIER).digest('base64url'),
  code_challenge_method: 'S256',
};

type Fields = Record<string, string>;

let client: GoogleClient;

beforeEach(async () => {
  client = await startGoogle();
});

async function consent(fields: Fields = {}, choice: Partial<ConsentChoice> = {}) {
  const usual = { client_id: GITHUB_CLIENT.id, redirect_uri: REDIRECT_URI, scope: 'repo gist' };
  const query = new URLSearchParams({ ...usual, state: 'kept', ...fields });
  const url = `${client.sandbox.env.GITHUB_BASE_URL}/login/oauth/authorize?${query}`;
  const callback = new URL(await consentAt(url, { account: OWNER, ...choice }));
  return Object.fromEntries(callback.searchParams) as Fields & { code: string };
}

function token(fields: Fields, accept = 'application/json'): Promise<Answer> {
  const credentials = { client_id: GITHUB_CLIENT.id, client_secret: GITHUB_CLIENT.secret };
  const body = new URLSearchParams({ ...credentials, ...fields });
  return client.send('/login/oauth/access_token', { method: 'POST', headers: { accept }, body });
}

function refresh(refreshToken: string | null): Promise<Answer> {
  return token({ grant_type: 'refresh_token', refresh_token: refreshToken ?? '' });
}

function user(accessToken: string, headers: Fields = {}, path = '/user'): Promise<Answer> {
  return client.send(path, { headers: { authorization: `Bearer ${accessToken}`, ...headers } });
}

function deleteToken(accessToken: string, secret: string = GITHUB_CLIENT.secret): Promise<Answer> {
  return client.send(`/applications/${GITHUB_CLIENT.id}/token`, {
    method: 'DELETE',
    headers: {
      authorization: `Basic ${btoa(`${GITHUB_CLIENT.id}:${secret}`)}`,
      'content-type': 'application/json',
    },
    body: JSON.stringify({ access_token: accessToken }),
  });
}

function issue(email = OWNER) {
  return client.control.issueGitHubToken({ email, scopes: ['repo', 'gist'] });
}

function liveness(): boolean[] {
  return client.control.githubTokens().map(({ live }) => live);
}

describe('consent', () => {
  it('gives the scopes left ticked, without those that another includes', async () => {
    const scope = 'user,user:email repo,gist';
    const { code, state } = await consent({ scope, ...PKCE }, { untick: ['gist'] });

    const { body } = await token({ code, code_verifier: VERIFIER });

    expect(state).toBe('kept');
    expect(body).toEqual({
      access_token: expect.any(String),
      scope: 'repo,user',
      token_type: 'bearer',
    });
  });

  it('can be denied', async () => {
    expect(await consent({}, { deny: true })).toMatchObject({
      error: 'access_denied',
      state: 'kept',
    });
  });

  it.each<[Fields, string]>([
    [{ client_id: 'other' }, '404'],
    [{ redirect_uri: 'https://app.example.com/' }, 'redirect_uri_mismatch'],
    [{ ...PKCE, code_challenge_method: 'plain' }, 'S256'],
  ])('ends on an error page for %j', async (fields, cause) => {
    await expect(consent(fields)).rejects.toThrow(cause);
  });
});

describe('the token endpoint', () => {
  it('answers with a form unless JSON is accepted, and takes a code once', async () => {
    const { code } = await consent();

    const { headers, body } = await token({ code }, '*/*');

    expect(headers.get('content-type')).toContain('application/x-www-form-urlencoded');
    expect(body).toContain('scope=gist%2Crepo');
    expect((await token({ code }, '*/*')).body).toContain('error=bad_verification_code');
  });

  it.each<[Fields, string]>([
    [{ client_secret: 'wrong' }, 'incorrect_client_credentials'],
    [{ redirect_uri: `${REDIRECT_URI}/other` }, 'redirect_uri_mismatch'],
    [{ code_verifier: 'w'.repeat(43) }, 'bad_verification_code'],
    [{ grant_type: 'refresh_token', refresh_token: 'unknown' }, 'bad_refresh_token'],
  ])('refuses %j with status 200', async (fields, error) => {
    const { code } = await consent(PKCE);

    expect(await token({ code, code_verifier: VERIFIER, ...fields })).toMatchObject({
      status: 200,
      body: { error },
    });
  });

  it('ends both old tokens on a refresh', async () => {
    client.control.configure({ githubTokens: 'rotating' });
    const old = issue();

    const { body } = await refresh(old.refreshToken);

    expect(body).toMatchObject({ expires_in: 28_800, refresh_token_expires_in: 15_897_600 });
    expect((await user(body.access_token)).status).toBe(200);
    expect((await user(old.accessToken)).status).toBe(401);
    expect((await refresh(old.refreshToken)).body.error).toBe('bad_refresh_token');
  });

  it('fails in its own way for a fault', async () => {
    client.control.injectFault({ method: 'github.token', reason: 'bad_refresh_token' });
    client.control.injectFault({ method: 'github.token', status: 502 });

    expect(await token({})).toMatchObject({ status: 200, body: { error: 'bad_refresh_token' } });
    expect(await token({})).toMatchObject({ status: 502, body: { message: 'Bad Gateway' } });
  });
});

describe('a token', () => {
  it('shows its user and scopes, and the address only if it is public', async () => {
    const email = 'owner@other.example.com';
    const { githubId } = client.control.addAccount({ email, githubEmailPublic: true });

    const { headers, body } = await user(issue().accessToken);

    expect(headers.get('x-oauth-scopes')).toBe('gist, repo');
    expect(body).toMatchObject({ id: expect.any(Number), login: 'owner', email: null });
    const other = await user(issue(email).accessToken, {}, '/api/v3/user');
    expect(other.body).toMatchObject({ id: githubId, login: 'owner-2', email });
  });

  it('needs a user agent', async () => {
    expect((await user(issue().accessToken, { 'user-agent': '' })).status).toBe(403);
  });

  it.each([
    ['time', () => client.control.advanceClock(DAY_MS / 3)],
    ['order', () => client.control.expireAccessTokens()],
  ])('expires by %s only if it rotates', async (_cause, expire) => {
    const permanent = issue();
    client.control.configure({ githubTokens: 'rotating' });
    const rotating = issue();

    expire();

    expect((await user(permanent.accessToken)).status).toBe(200);
    expect((await user(rotating.accessToken)).body.message).toBe('Bad credentials');
    expect((await refresh(rotating.refreshToken)).body.access_token).toBeDefined();
  });

  it('is deleted alone, with its refresh token, by its client only', async () => {
    client.control.configure({ githubTokens: 'rotating' });
    const { accessToken, refreshToken } = issue();
    issue();

    expect((await deleteToken(accessToken, 'wrong')).status).toBe(404);
    expect((await deleteToken(accessToken)).status).toBe(204);
    expect((await deleteToken(accessToken)).status).toBe(404);
    expect((await refresh(refreshToken)).body.error).toBe('bad_refresh_token');
    expect(liveness()).toEqual([false, true]);
  });

  it('is ended by ten newer ones, or by its user', async () => {
    for (let count = 0; count < 11; count += 1) issue();
    expect(liveness().lastIndexOf(false)).toBe(0);

    await client.post('/_sandbox/revokeGitHubAccount', { email: OWNER });

    expect(liveness()).not.toContain(true);
  });
});

it('logs who called, and no credential', async () => {
  const { code } = await consent();
  const { body } = await token({ code });
  await user(body.access_token);
  await deleteToken(body.access_token);

  const log = client.control.requests();

  expect(log).toMatchObject([
    { method: 'github.authorize' },
    { method: 'github.token', account: OWNER, clientId: GITHUB_CLIENT.id },
    { method: 'github.user', account: OWNER },
    { method: 'github.deleteToken', account: OWNER, status: 204 },
  ]);
  for (const secret of [code, body.access_token, GITHUB_CLIENT.secret]) {
    expect(JSON.stringify(log)).not.toContain(secret);
  }
});
