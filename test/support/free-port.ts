import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

const BLOCK = 1000;
/** Below the ports that the system hands out, and apart from those of the other workers. */
const FIRST = 12_000 + (Number(process.env.JEST_WORKER_ID) % 20) * BLOCK;

let taken = randomInt(BLOCK);

/** A port that stays free until the test uses it, however long that takes. */
export async function freePort(): Promise<number> {
  for (let tried = 0; tried < BLOCK; tried += 1) {
    const port = FIRST + (taken++ % BLOCK);
    if (await canListenOn(port)) return port;
  }
  throw new Error(`Every port from ${FIRST} to ${FIRST + BLOCK - 1} is in use.`);
}

async function canListenOn(port: number): Promise<boolean> {
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return false;
  }
  await once(server.close(), 'close');
  return true;
}
