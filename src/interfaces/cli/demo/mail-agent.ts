import { gmail } from '@googleapis/gmail';
import type { OwnAuditRow } from '../../../application/audit/reading/list-own-audit.js';
import type { MadePass } from '../../../application/gateway/make-pass.js';
import type { Page } from '../../../application/paging.js';
import type { OwnAccount } from './own-accounts.js';
import { printCalls, printMail } from './tables.js';

/** An agent with Google's own SDK, which holds a pass and never the member's token. */
export async function runMailAgent({ session, connectionPath }: OwnAccount): Promise<void> {
  const pass = await session.send<MadePass>('POST', `${connectionPath}/passes`, {
    name: 'Mail agent',
    methods: ['gmail.users.messages.list', 'gmail.users.messages.get'],
    maxCalls: 100,
  });
  console.log('6. The member gave an agent a pass that may list and read mail. The agent read:');

  const { messages } = gmail({
    version: 'v1',
    rootUrl: session.url,
    headers: { authorization: `Bearer ${pass.token}` },
    // Or the SDK would send this through a proxy that the environment names.
    noProxy: [new URL(session.url)],
  }).users;
  const { data } = await messages.list({ userId: 'me', maxResults: 2 });
  const ids = (data.messages ?? []).map(({ id }) => id ?? '');
  const read = [];
  for (const id of ids) read.push((await messages.get({ userId: 'me', id })).data);
  printMail(read);

  const refusal = await messages.delete({ userId: 'me', id: ids[0] }).then(
    () => null,
    (error: unknown) => error,
  );
  if (!(refusal instanceof Error)) throw new Error('The agent was allowed to delete a message.');
  console.log(`   It then tried to delete one, and was told:\n     ${refusal.message}`);

  const { items } = await session.send<Page<OwnAuditRow>>('GET', `/me/audit?actorId=${pass.id}`);
  console.log('   The member finds all of that in the log:');
  printCalls(items);
}
