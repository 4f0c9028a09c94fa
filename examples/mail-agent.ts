// Gives an agent a pass to a member's mail. It reads, is refused a deletion, and both are in the log.
// docs/gateway.md says how to run it.
import { auth as googleAuth, gmail } from '@googleapis/gmail';
import { createClient, unwrap } from 'grantkeeper/client';

const { GRANTKEEPER_URL: baseUrl = 'http://127.0.0.1:3000', SESSION_TOKEN } = process.env;
if (!SESSION_TOKEN) throw new Error('Set SESSION_TOKEN to the token of a member’s session.');

const member = createClient({ baseUrl, token: SESSION_TOKEN });
const { items: connections } = await unwrap(member.GET('/api/v1/connections'));
const { id: me } = await unwrap(member.GET('/api/v1/me'));
const mailbox = connections.find(
  ({ owner, capabilities }) =>
    owner.kind === 'member' && owner.id === me && capabilities.includes('gmail.read'),
);
if (!mailbox) throw new Error('This member has connected no account with gmail.read.');

const path = { id: mailbox.id };
const pass = await unwrap(
  member.POST('/api/v1/connections/{id}/passes', {
    params: { path },
    body: {
      name: 'Mail agent',
      methods: ['gmail.users.messages.list', 'gmail.users.messages.get'],
      expiresInSeconds: 600,
      maxCalls: 20,
    },
  }),
);

try {
  await agent(pass.token);
} finally {
  await unwrap(
    member.DELETE('/api/v1/connections/{id}/passes/{passId}', {
      params: { path: { ...path, passId: pass.id } },
    }),
  );
}

const log = await unwrap(
  member.GET('/api/v1/me/audit', { params: { query: { actorId: pass.id } } }),
);
for (const { action, outcome, resource } of log.items.toReversed()) {
  console.log(`Logged: ${action} ${outcome} ${resource?.id ?? ''}`.trimEnd());
}

/** The pass is all that it is given. Only `rootUrl` differs from a program that calls Google itself. */
async function agent(token: string): Promise<void> {
  const auth = new googleAuth.OAuth2();
  auth.setCredentials({ access_token: token });
  const { messages } = gmail({ version: 'v1', auth, rootUrl: baseUrl }).users;

  const { data } = await messages.list({ userId: 'me', maxResults: 3 });
  const ids = (data.messages ?? []).map(({ id }) => id ?? '');
  for (const id of ids) {
    const { payload } = (await messages.get({ userId: 'me', id, format: 'metadata' })).data;
    console.log(`Read: ${payload?.headers?.find(({ name }) => name === 'Subject')?.value ?? ''}`);
  }

  if (!ids[0]) return;
  try {
    await messages.delete({ userId: 'me', id: ids[0] });
  } catch (error) {
    console.log(`Not deleted: ${error instanceof Error ? error.message : String(error)}`);
  }
}
