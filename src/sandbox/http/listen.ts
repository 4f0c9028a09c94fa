import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

export const HOST = '127.0.0.1';

export interface Listening {
  readonly url: string;
  /** Aborts `closing`, stops listening and ends every connection. */
  readonly close: () => Promise<void>;
}

export async function listen(
  listener: RequestListener,
  closing: AbortController,
  port = 0,
): Promise<Listening> {
  const server = createServer(listener);
  // Closing an idle socket races with a client that reuses it: a fault that nobody injected.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, HOST), 'listening');

  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    close: async () => {
      if (closing.signal.aborted) return;
      closing.abort();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
