import { once } from 'node:events';
import { createServer } from 'node:net';
import { sendThrough } from '../../src/infrastructure/outgoing-proxy.js';
import { wholeAttempt } from '../../src/infrastructure/provider/whole-attempt.js';

it('keeps its deadline while a proxy says nothing', async () => {
  const sockets: any[] = [];
  const silent = createServer((socket) => sockets.push(socket.on('error', () => {}).resume()));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  const address = `127.0.0.1:${(silent.address() as any).port}`;
  sendThrough({ http: undefined, https: `http://${address}`, except: [] });

  // The agent's own patience is far longer than this test's.
  const outcome = await wholeAttempt(
    { httpMethod: 'GET', url: `https://${address}/` },
    undefined,
    300,
  );
  expect([outcome, sockets.length]).toEqual(['timed-out', 1]);

  sendThrough({ http: undefined, https: undefined, except: ['*'] });
  for (const socket of sockets) socket.destroy();
  silent.close();
}, 10_000);
