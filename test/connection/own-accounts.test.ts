import { ownConsent, type AccountOwner } from '../support/account-owner.js';
import { ok, refusal, type Api } from '../support/api.js';
import { tablesMentioning } from '../support/database.js';
import { useDeployment } from '../support/deployment.js';

const CLIENTS = {
  GOOGLE_CALENDAR_OAUTH_CLIENT_ID: 'calendar-client',
  GOOGLE_CALENDAR_OAUTH_CLIENT_SECRET: 'calendar-secret',
  GOOGLE_DRIVE_OAUTH_CLIENT_ID: 'drive-client',
  GOOGLE_DRIVE_OAUTH_CLIENT_SECRET: 'drive-secret',
};
const app = useDeployment({
  GRANTKEEPER_CAPABILITIES: 'calendar.read,calendar.write,contacts.read,drive.read,github',
});
const short = (scopes: string[]) => scopes.map((scope) => scope.split('/').at(-1)).sort();
const asked = async (owner: AccountOwner, capabilities: string) => {
  const { searchParams } = (await owner.person.browser.visit(ownConsent(capabilities))).next!;
  return {
    client: searchParams.get('client_id'),
    scopes: short(searchParams.get('scope')!.split(' ')),
    searchParams,
  };
};
const liveTokens = (account: string) => app.google.tokens(account).filter(({ live }) => live);

describe('a member’s consent', () => {
  it('makes a connection of their own, on the primary calendar', async () => {
    const owner = await app.owner('calendar.read');
    expect(await owner.connections()).toEqual([
      expect.objectContaining({
        owner: { kind: 'member', id: owner.person.id },
        account: { email: owner.account },
        capabilities: ['calendar.read'],
        calendar: expect.objectContaining({ id: owner.account }),
      }),
    ]);
    expect((await ok(owner.tenant.admin.api.get('/connections'))).items).toEqual([]);
  });

  it('adds a capability to the same connection, asking again for the others', async () => {
    const owner = await app.owner('calendar.read');
    const { scopes, searchParams } = await asked(owner, 'contacts.read');
    expect(scopes).toEqual([
      'calendar.calendarlist.readonly',
      'calendar.readonly',
      'contacts.readonly',
      'email',
      'openid',
    ]);
    expect(searchParams.has('include_granted_scopes')).toBe(false);

    await owner.consent('contacts.read');
    await app.settled();

    expect(await owner.connections()).toMatchObject([
      {
        id: owner.connectionId,
        capabilities: ['calendar.read', 'contacts.read'],
        status: 'active',
      },
    ]);
    expect((await owner.import()).state).toBe('done');
  });

  it('gives what was granted, and says what was left unticked', async () => {
    const owner = await app.owner('drive.read');
    const landing = await owner.consent('calendar.read,contacts.read', {
      untick: ['calendar.readonly'],
    });

    expect(await owner.connections()).toMatchObject([
      { capabilities: ['contacts.read', 'drive.read'], calendar: null },
    ]);
    expect((await owner.person.browser.visit(landing)).body).toMatch(
      /left unticked.*<code>calendar\.read</,
    );
  });

  it('tells the host application too', async () => {
    const { tenant, person, account } = await app.owner('drive.read');
    const { browser } = await tenant.signIn(person, { returnUrl: 'https://host.example.com/back' });
    const landing = await browser.consent(
      { account, untick: ['contacts.readonly'] },
      ownConsent('contacts.read'),
    );
    expect(landing.href).toMatch(
      /^https:\/\/host.example.com\/back\?result=connected&connectionId=.*&missing=contacts.read$/,
    );
  });

  it('erases what an unticked capability had stored', async () => {
    const account = app.newAccount();
    app.google.seedSampleContacts({ email: account });
    const owner = await app.owner('calendar.read,contacts.read', {}, account);
    await owner.import();

    await owner.consent('drive.read', { untick: ['calendar.readonly', 'contacts.readonly'] });

    expect(await owner.contacts()).toEqual([]);
    expect(await refusal(owner.api.get(`${owner.path}/events`))).toBe('409 no-calendar-selected');
    expect(await app.database.query('select 1 from grantkeeper.cached_events')).toEqual([]);
    await owner.consent('calendar.read');
    await owner.syncEnded();
    expect(await owner.events()).not.toEqual([]);
  });

  it('stores nothing, and keeps the old grant, when no capability is whole', async () => {
    const owner = await app.owner('contacts.read');
    const [before] = await owner.connections();
    const landing = await owner.consent('contacts.read', { untick: ['contacts.readonly'] });

    expect([landing.pathname, landing.searchParams.get('result')]).toEqual([
      '/connections',
      'scope-missing',
    ]);
    expect(await owner.connections()).toEqual([before]);
    expect((await owner.import()).state).toBe('done');
  });

  it('does not let a consent from another tab undo a capability', async () => {
    const owner = await app.owner('drive.read');
    const slow = await owner.person.browser.callbackFor(
      { account: owner.account },
      ownConsent('calendar.read'),
    );
    await owner.consent('contacts.read');

    expect((await owner.person.browser.visit(slow)).next!.searchParams.get('result')).toBe(
      'state-stale',
    );
    expect(await owner.connections()).toMatchObject([
      { capabilities: ['contacts.read', 'drive.read'] },
    ]);
  });

  it.each(['calendar.read', 'github'])(
    'for %s stores nothing when it is finished in another member’s browser',
    async (capability) => {
      const tenant = await app.tenant();
      const [first, second] = [await tenant.addMember('member'), await tenant.addMember('member')];
      const callback = await first.browser.callbackFor(
        { account: app.newAccount() },
        ownConsent(capability),
      );
      app.takeCalls();

      expect((await second.browser.visit(callback)).next!.searchParams.get('result')).toBe(
        'state-foreign',
      );
      expect(app.takeCalls()).toEqual([]);
      expect(
        await app.database.query(
          'select 1 from grantkeeper.grants union all select 1 from grantkeeper.connection_status',
        ),
      ).toEqual([]);
    },
  );

  it('never sends one provider’s code to the other', async () => {
    const { admin } = await app.tenant();
    const callback = await admin.browser.callbackFor(
      { account: app.newAccount() },
      ownConsent('drive.read'),
    );
    app.takeCalls();
    const { next } = await admin.browser.visit(callback.replace('/google/', '/github/'));
    expect([next!.searchParams.get('result'), app.takeCalls()]).toEqual(['state-stale', []]);
  });

  it.each([
    ['/api/auth/google?owner=member&capabilities=gmail.read', 403],
    ['/api/auth/google?owner=member&capabilities=github', 400],
    ['/api/auth/google?owner=tenant&capabilities=contacts.read', 400],
    ['/api/auth/github?owner=tenant', 400],
    ['/api/auth/github?capabilities=drive.read', 400],
  ])('refuses %s', async (path, status) => {
    expect((await (await app.tenant()).admin.browser.visit(path)).status).toBe(status);
  });
});

describe('ending it', () => {
  it('leaves the grant at Google while the tenant’s connection has the same account', async () => {
    const owner = await app.owner('contacts.read');
    await (await owner.tenant.connect(owner.account)).select();

    await ok(owner.api.delete(owner.path));
    await app.settled();
    app.google.expireAccessTokens();
    expect((await owner.tenant.sync()).status).toBe('active');

    await ok(owner.tenant.host.delete(owner.tenant.path));
    await app.settled();
    expect(liveTokens(owner.account)).toEqual([]);
  });

  it.each(['members', 'tenants'])('is part of deleting one of the %s', async (kind) => {
    const account = app.newAccount();
    app.google.seedSampleContacts({ email: account });
    const owner = await app.owner('calendar.read,contacts.read', {}, account);
    await owner.consent('github');
    await owner.import();

    await ok(
      kind === 'members'
        ? owner.tenant.host.delete(`/members/${owner.person.id}`)
        : app.operator.delete(`/tenants/${owner.tenant.id}`),
    );
    await app.settled();

    for (const id of [owner.person.id, owner.connectionId]) {
      expect(
        await tablesMentioning(app.database.query, id).then((names) =>
          names.filter((name) => !name.includes('_jobs')),
        ),
      ).toEqual(['grantkeeper.audit_rows', 'grantkeeper.log_entries']);
    }
    expect([
      ...liveTokens(account),
      ...app.google.githubTokens({ email: account }).filter(({ live }) => live),
    ]).toEqual([]);
  });

  it('leaves the member their own audit rows, and nobody else’s', async () => {
    const owner = await app.owner('calendar.read');
    await (await owner.tenant.connect()).select();
    await ok(owner.api.delete(owner.path));
    await app.settled();

    const { items } = await ok(owner.api.get('/me/audit'));
    expect(new Set(items.map(({ target }: any) => target.id))).toEqual(
      new Set([owner.connectionId]),
    );
    expect(items.map(({ action }: any) => action)).toEqual(
      expect.arrayContaining(['connection.connected', 'calendar.events.list', 'grant.ended']),
    );
    expect(
      (await ok(owner.api.get(`/me/audit?connectionId=${owner.tenant.connectionId}`))).items,
    ).toEqual([]);
    expect(await refusal(owner.tenant.admin.api.get(`${owner.path}/history`))).toBe(
      '404 not-found',
    );
  });
});

describe('the stored tokens', () => {
  it('are listed without a secret, and without another member’s address', async () => {
    const owner = await app.owner('drive.read');
    const { tenant } = owner;
    await tenant.connect();
    const listed = async (api: Api) =>
      Object.fromEntries(
        (await ok(api.get('/auth/oauth/tokens'))).items.map(({ id, email }: any) => [id, email]),
      );

    expect(await listed(owner.api)).toEqual({ [owner.connectionId]: owner.account });
    expect(await listed(tenant.admin.api)).toEqual({
      [owner.connectionId]: null,
      [tenant.connectionId]: tenant.account,
    });
    expect(await listed(tenant.host)).toEqual({ [tenant.connectionId]: null });
    const first = await ok(tenant.admin.api.get('/auth/oauth/tokens?limit=1'));
    const second = await ok(tenant.admin.api.get(`/auth/oauth/tokens?cursor=${first.nextCursor}`));
    expect(Object.keys(first.items[0]).sort()).toEqual([
      'email',
      'id',
      'owner',
      'provider',
      'scopes',
      'status',
    ]);
    expect([first.items.length, second.items.length]).toEqual([1, 1]);
  });

  it('can be revoked by an admin', async () => {
    const owner = await app.owner('drive.read');
    await ok(owner.tenant.admin.api.delete(`/auth/oauth/tokens/${owner.connectionId}`));
    await app.settled();
    expect(await owner.connections()).toMatchObject([{ status: 'revoked' }]);
    expect(liveTokens(owner.account)).toEqual([]);
  });
});

describe('with a client for each service', () => {
  let early: AccountOwner;
  beforeAll(async () => {
    app.google.addClient({ clientId: 'calendar-client', clientSecret: 'calendar-secret' });
    app.google.addClient({ clientId: 'drive-client', clientSecret: 'drive-secret' });
    early = await app.owner('calendar.read');
    await app.restart(CLIENTS);
  });

  it('keeps a connection on the client that issued its token', async () => {
    expect(short((await early.token()).scopes)).toContain('calendar.readonly');
    expect((await asked(early, 'calendar.write')).client).toBe(app.env.GOOGLE_OAUTH_CLIENT_ID);
  });

  it('gives a member one connection for each, and each capability on one only', async () => {
    const owner = await app.owner('calendar.read');
    expect(await asked(owner, 'drive.read')).toMatchObject({
      client: 'drive-client',
      scopes: ['drive.readonly', 'email', 'openid'],
    });
    await owner.consent('drive.read');
    await owner.consent('calendar.read,contacts.read');
    await owner.consent('calendar.write');
    expect(await refusal(owner.person.browser.visit(ownConsent('gmail.read')))).toBe(
      '403 forbidden',
    );

    const connections = await owner.connections();
    expect(connections.map(({ capabilities }) => capabilities.join()).sort()).toEqual([
      'calendar.read,calendar.write',
      'contacts.read',
      'drive.read',
    ]);
    await app.settled();
    app.clock.skip(3_600_000);
    app.google.clearRequests();
    for (const { id } of connections) await ok(owner.api.post(`/connections/${id}/access-token`));
    expect(
      new Set(
        app.google
          .requests()
          .map(({ clientId }) => clientId)
          .filter(Boolean),
      ),
    ).toEqual(new Set(['calendar-client', 'drive-client', app.env.GOOGLE_OAUTH_CLIENT_ID]));
  });

  it('blames the operator when its client is taken away, and moves it with the next consent', async () => {
    const owner = await app.owner('drive.read');
    await app.restart();

    expect(await refusal(owner.api.post(`${owner.path}/access-token`))).toBe(
      '503 provider-unavailable',
    );
    expect(await owner.connections()).toMatchObject([{ problem: { code: 'operator-fault' } }]);
    await owner.consent('drive.read');
    expect(await owner.connections()).toMatchObject([{ id: owner.connectionId, status: 'active' }]);
    expect((await owner.token()).accessToken).toBeTruthy();
  });
});
