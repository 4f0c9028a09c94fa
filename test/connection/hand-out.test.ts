import { ok, refusal } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';

const app = useDeployment(EVERY_CAPABILITY);
const HOUR = 3_600_000;

const worksAt = async (path: string, { accessToken }: any) =>
  (await fetch(app.sandbox.url + path, { headers: { authorization: `Bearer ${accessToken}` } })).ok;
const works = (token: any) => worksAt('/oauth2/v3/userinfo', token);
const worksAtGitHub = (token: any) => worksAt('/user', token);
const liveAtGitHub = (email: string) =>
  app.google.githubTokens({ email }).filter(({ live }) => live);

describe('the token route', () => {
  it('gives a token that works, marks it no-store, and records it', async () => {
    const owner = await app.owner('drive.read');
    const { body, headers } = await owner.api.post(`${owner.path}/access-token`);

    expect(await works(body)).toBe(true);
    expect(body.scopes).toContain('https://www.googleapis.com/auth/drive.readonly');
    expect(headers.get('cache-control')).toBe('no-store');
    expect(await owner.tenant.audit('action=token.handed_out')).toMatchObject([
      {
        actor: { id: owner.person.id, via: expect.any(String) },
        target: { id: owner.connectionId },
      },
    ]);
  });

  it('releases nothing that it cannot record', async () => {
    const owner = await app.owner('drive.read');
    await app.database.query(
      `alter table grantkeeper.log_entries add constraint refuse check (type <> 'TokenHandedOut') not valid`,
    );
    const { status, body } = await owner.api.post(`${owner.path}/access-token`);
    await app.database.query('alter table grantkeeper.log_entries drop constraint refuse');
    expect([status, body.accessToken]).toEqual([500, undefined]);
  });

  it('refreshes within five minutes of expiry, and once for a hundred callers', async () => {
    const owner = await app.owner('drive.read');
    const first = await owner.token();
    app.takeCalls();
    app.clock.skip(HOUR - 6 * 60_000);
    expect(await owner.token()).toEqual(first);

    app.clock.skip(90_000);
    const tokens = await Promise.all(Array.from({ length: 100 }, () => owner.token()));

    expect(app.takeCalls()).toEqual(['oauth.token']);
    expect(new Set([first, ...tokens].map(({ accessToken }) => accessToken)).size).toBe(2);
    expect(await owner.tenant.audit('action=token.handed_out')).toHaveLength(102);
  });

  it('replaces a token that the host application says was refused, but only once', async () => {
    const owner = await app.owner('drive.read');
    const { accessToken: refused } = await owner.token();
    app.google.expireAccessTokens();
    const fresh = await owner.token({ refused });
    expect([await works(fresh), await owner.token({ refused })]).toEqual([true, fresh]);
  });

  it('needs a session that a key with tokens:read has started', async () => {
    const owner = await app.owner('drive.read');
    const { apiKey } = await ok(
      app.operator.post(`/tenants/${owner.tenant.id}/api-keys`, {
        name: 'Sessions',
        scopes: ['sessions:create'],
      }),
    );
    const { token } = await ok(
      owner.api.as(apiKey).post('/sessions', { memberId: owner.person.id }),
    );
    expect(await refusal(owner.api.as(token).post(`${owner.path}/access-token`))).toBe(
      '403 forbidden',
    );
  });

  it('never gives the tenant’s token', async () => {
    const tenant = await (await app.tenant()).connect();
    for (const api of [tenant.admin.api, tenant.host]) {
      expect(await refusal(api.post(`${tenant.path}/access-token`))).toBe('403 forbidden');
    }
  });

  it('gives none once the grant is revoked, also where another process still has one', async () => {
    const owner = await app.owner('drive.read');
    const other = await app.addInstance({}, { works: false });
    await ok(owner.api.at(other.url).post(`${owner.path}/revoke`));
    await other.close();
    expect(await refusal(owner.api.post(`${owner.path}/access-token`))).toBe(
      '409 connection-revoked',
    );
  });

  it('gives none whose scopes the deployment has stopped allowing', async () => {
    const owner = await app.owner('drive.read,gmail.read');
    const other = await app.addInstance(
      { GRANTKEEPER_CAPABILITIES: 'drive.read' },
      { works: false },
    );
    expect(await refusal(owner.api.at(other.url).post(`${owner.path}/access-token`))).toBe(
      '403 forbidden',
    );
    await other.close();
  });

  it.each([
    ['drive.read', { rotateRefreshTokens: true }, works],
    ['github', { githubTokens: 'rotating' }, worksAtGitHub],
  ] as const)(
    'loses no rotated refresh token of %s between two processes',
    async (capability, settings, isValid) => {
      app.google.configure(settings);
      const owner = await app.owner(capability);
      const other = await app.addInstance({}, { works: false });

      for (let round = 0; round < 4; round += 1) {
        app.clock.skip(8 * HOUR);
        const { api } = await owner.tenant.signIn(owner.person);
        const take = (url: string) => ok(api.at(url).post(`${owner.path}/access-token`));
        await Promise.all(
          Array.from({ length: 10 }, (_, index) => take(index % 2 ? other.url : app.url)),
        );
        // At GitHub, each refresh in one process ends the token that the other has in memory.
        for (const url of [app.url, other.url]) expect(await isValid(await take(url))).toBe(true);
      }
      await other.close();
    },
  );
});

describe('GitHub', () => {
  it('keeps a token that never expires, and notices when it is taken away', async () => {
    const owner = await app.owner('github');
    const token = await owner.token();
    expect(token).toMatchObject({ expiresAt: null, scopes: ['read:user'] });
    expect(await worksAtGitHub(token)).toBe(true);
    expect(await owner.connections()).toMatchObject([
      { provider: 'github', account: { email: null, login: expect.any(String) }, calendar: null },
    ]);

    app.google.revokeGitHubAccount({ email: owner.account });
    app.clock.skip(HOUR);
    expect(await refusal(owner.api.post(`${owner.path}/access-token`))).toBe(
      '409 connection-revoked',
    );
    expect((await owner.tenant.audit('action=github.user')).at(-1).summary).toMatch(
      /^Asked GitHub.*GitHub refused/,
    );
  });

  it.each(['permanent', 'rotating'] as const)(
    'ends a %s token, and none of the account’s others',
    async (githubTokens) => {
      app.google.configure({ githubTokens });
      const first = await app.owner('github');
      const second = await app.owner('github', {}, first.account);
      app.clock.skip(9 * HOUR);

      await ok(first.api.delete(first.path));
      await app.settled();

      expect(await worksAtGitHub(await second.token())).toBe(true);
      expect(liveAtGitHub(first.account)).toHaveLength(1);
      expect((await first.tenant.audit('action=grant.ended'))[0].summary).toContain(
        'Ended the grant at GitHub',
      );
    },
  );

  it('takes an error inside a 200 for an error, and the operator’s for no revocation', async () => {
    app.google.configure({ githubTokens: 'rotating' });
    const owner = await app.owner('github');
    const other = await app.addInstance({ GITHUB_OAUTH_CLIENT_SECRET: 'wrong' }, { works: false });

    const { status, body } = await owner.api.at(other.url).post(`${owner.path}/access-token`);
    await other.close();

    expect([status, body.detail]).toEqual([503, expect.stringContaining('GitHub refuses')]);
    expect(await worksAtGitHub(await owner.token())).toBe(true);
    expect(await owner.connections()).toMatchObject([{ status: 'active' }]);
  });

  it('asks for the configured scopes, and accepts GitHub’s shorter list of them', async () => {
    await app.restart({ GITHUB_OAUTH_SCOPES: 'user, user:email repo' });
    const owner = await app.owner('github');
    expect((await owner.token()).scopes).toEqual(['user', 'repo']);
    expect(await (await fetch(`${app.url}/trust`)).text()).toContain('<code>repo</code>');
    expect((await owner.consent('github', { untick: ['repo'] })).searchParams.get('result')).toBe(
      'scope-missing',
    );
    expect(liveAtGitHub(owner.account)).toHaveLength(1);
  });
});
