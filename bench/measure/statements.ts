import { once } from 'node:events';
import { connect, createServer, type AddressInfo } from 'node:net';

const COMMAND_COMPLETE = 'C'.charCodeAt(0);

export interface StatementCounter {
  /** Leads to the database through the counter. */
  readonly url: string;
  /** How many statements PostgreSQL completes meanwhile, `begin` and `commit` included. */
  during(work: () => Promise<unknown>): Promise<number>;
  close(): void;
}

export async function countStatements(databaseUrl: string): Promise<StatementCounter> {
  const target = new URL(databaseUrl);
  let statements = 0;
  const server = createServer({ noDelay: true }, (client) => {
    const database = connect({ port: Number(target.port), host: target.hostname, noDelay: true });
    // Each message is a letter, its length, and the rest.
    let unread = Buffer.alloc(0);
    database.on('data', (chunk: Buffer) => {
      unread = Buffer.concat([unread, chunk]);
      while (unread.length >= 5 && unread.length > unread.readInt32BE(1)) {
        if (unread[0] === COMMAND_COMPLETE) statements += 1;
        unread = unread.subarray(1 + unread.readInt32BE(1));
      }
    });
    client.pipe(database).pipe(client);
    client.on('error', () => undefined).on('close', () => database.destroy());
    database.on('error', () => client.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    url: Object.assign(new URL(target), { host: `127.0.0.1:${port}` }).href,
    async during(work) {
      const before = statements;
      await work();
      return statements - before;
    },
    close: () => void server.close(),
  };
}
