import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';

const COMMAND_COMPLETE = 'C'.charCodeAt(0);

/** How many statements PostgreSQL completes for the work, which gets a URL that leads through a counter. */
export async function statementsOf(
  databaseUrl: string,
  work: (url: string) => Promise<unknown>,
): Promise<number> {
  const target = new URL(databaseUrl);
  let statements = 0;
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    client.pipe(database).pipe(client);
    for (const socket of [client, database]) socket.on('error', () => undefined);
    // Each message is a letter, its length, and the rest.
    let unread = Buffer.alloc(0);
    database.on('data', (chunk: Buffer) => {
      unread = Buffer.concat([unread, chunk]);
      while (unread.length >= 5 && unread.length > unread.readInt32BE(1)) {
        if (unread[0] === COMMAND_COMPLETE) statements += 1;
        unread = unread.subarray(1 + unread.readInt32BE(1));
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await work(Object.assign(new URL(target), { host: `127.0.0.1:${port}` }).href);
  server.close();
  return statements;
}
