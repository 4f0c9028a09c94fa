import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { MINUTE, SECOND } from '../../domain/time.js';

const SHUTDOWN_GRACE = 15 * SECOND;

/** The port is taken first, so that a clash shows at once. Early requests wait for the handler. */
export class Listener {
  private readonly handler = Promise.withResolvers<RequestListener>();
  private readonly server: Server;

  private constructor() {
    // Longer than the idle timeout of common proxies, which then never reuse a closing socket.
    this.server = createServer({ keepAliveTimeout: 75 * SECOND }, (request, response) => {
      void this.handler.promise.then((handle) => handle(request, response));
    });
    // A reader that has stopped reading must not keep its place among the requests under way.
    this.server.setTimeout(2 * MINUTE);
  }

  static async open(host: string, port: number): Promise<Listener> {
    const listener = new Listener();
    await once(listener.server.listen(port, host), 'listening');
    return listener;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  serve(handler: RequestListener): void {
    this.handler.resolve(handler);
  }

  /** Takes no new request, and lets those under way finish. */
  async close(): Promise<void> {
    this.handler.resolve((_request, response) => response.writeHead(503).end());
    const closed = new Promise((resolve) => this.server.close(resolve));
    const reaper = setInterval(() => this.server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => this.server.closeAllConnections(), SHUTDOWN_GRACE);
    await closed;
    clearInterval(reaper);
    clearTimeout(deadline);
  }
}
