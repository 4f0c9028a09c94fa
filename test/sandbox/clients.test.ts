import { AUTH, type GoogleClient, OWNER, reasonOf, startGoogle } from './google-client.js';

const DRIVE = { client_id: 'drive-client', client_secret: 'drive-secret' };

let google: GoogleClient;

beforeEach(async () => {
  google = await startGoogle();
  google.control.addClient({ clientId: DRIVE.client_id, clientSecret: DRIVE.client_secret });
});

function issue(scopes: string[], clientId?: string): string {
  return google.control.issueRefreshToken({ email: OWNER, scopes, clientId }).refreshToken;
}

it('refreshes an issued token only for its client, and logs who asked', async () => {
  const token = issue(['openid', 'drive.readonly', 'https://mail.google.com/'], DRIVE.client_id);

  expect(reasonOf(await google.refresh(token))).toBe('401 unauthorized_client');
  const { body } = await google.refresh(token, DRIVE);

  expect(body.scope.split(' ').sort()).toEqual([
    'https://mail.google.com/',
    `${AUTH}drive.readonly`,
    'openid',
  ]);
  expect(body.id_token).toEqual(expect.any(String));
  expect(google.control.requests().map(({ clientId }) => clientId)).toEqual([
    google.sandbox.env.GOOGLE_OAUTH_CLIENT_ID,
    DRIVE.client_id,
  ]);
});

it('ends the grant across clients on a revocation', async () => {
  const token = issue(['drive.readonly'], DRIVE.client_id);

  await google.revoke(issue(['calendar.readonly']));

  expect(reasonOf(await google.refresh(token, DRIVE))).toBe('400 invalid_grant');
});

it('explains an unknown client and a malformed scope', () => {
  expect(() => issue(['drive'], 'other')).toThrow('addClient');
  expect(() => issue(['read:user'])).toThrow('read:user is not a Google scope');
});
