import { freePort } from '../support/free-port.js';
import type { Daemon } from './daemon.js';

/** Returns the URL that leads to the same role and database through the pooler. */
export async function startPgBouncer(
  daemon: Daemon,
  directUrl: string,
  poolSize: number,
): Promise<string> {
  const { hostname, port, pathname, username, password } = new URL(directUrl);
  const listenPort = await freePort();
  const settings = daemon.adopt('pgbouncer.ini', {
    'host=127.0.0.1 port=5432 dbname=grantkeeper': `host=${hostname} port=${port} dbname=${pathname.slice(1)}`,
    'listen_port = 6432': `listen_port = ${listenPort}`,
    'default_pool_size = 20': `default_pool_size = ${poolSize}`,
    '/etc/pgbouncer/userlist.txt': daemon.write('userlist.txt', `"${username}" "${password}"\n`),
  });
  await daemon.start([settings], listenPort);
  return `postgres://${username}:${password}@127.0.0.1:${listenPort}/grantkeeper`;
}
