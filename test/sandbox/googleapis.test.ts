// The package's root would load every one of Google's APIs.
import { auth, calendar } from '@googleapis/calendar';
import { consentAt, DEFAULT_CLIENT } from '../../src/sandbox/index.js';
import { meeting, OWNER, READ_SCOPE, REDIRECT_URI, startGoogle } from './google-client.js';

it('serves Google’s own client from consent to revocation', async () => {
  const { sandbox, control } = await startGoogle({ now: () => new Date() });
  const oauth = new auth.OAuth2({
    clientId: DEFAULT_CLIENT.id,
    clientSecret: DEFAULT_CLIENT.secret,
    redirectUri: REDIRECT_URI,
    endpoints: {
      oauth2AuthBaseUrl: `${sandbox.url}/o/oauth2/v2/auth`,
      oauth2TokenUrl: `${sandbox.url}/token`,
      oauth2RevokeUrl: `${sandbox.url}/revoke`,
    },
  });
  const api = calendar({ version: 'v3', auth: oauth, rootUrl: sandbox.url, retry: false });
  const listing = { calendarId: 'team#1@example.com', singleEvents: true };
  control.addCalendar(OWNER, { id: listing.calendarId, summary: 'Team' });
  control.putEvent(listing.calendarId, meeting('a'));

  const url = oauth.generateAuthUrl({ scope: READ_SCOPE, access_type: 'offline' });
  const callback = new URL(await consentAt(url, { account: OWNER }));
  const { tokens } = await oauth.getToken(callback.searchParams.get('code')!);
  oauth.setCredentials({ refresh_token: tokens.refresh_token });
  const full = await api.events.list(listing);
  expect(full.data.items).toMatchObject([{ id: 'a' }]);

  control.deleteEvent(listing.calendarId, 'a');
  const delta = { ...listing, syncToken: full.data.nextSyncToken! };
  expect((await api.events.list(delta)).data.items).toEqual([{ id: 'a', status: 'cancelled' }]);

  control.expireSyncTokens();
  await expect(api.events.list(delta)).rejects.toMatchObject({ status: 410 });

  await oauth.revokeToken(tokens.refresh_token!);
  await expect(oauth.refreshAccessToken()).rejects.toThrow('invalid_grant');
});
