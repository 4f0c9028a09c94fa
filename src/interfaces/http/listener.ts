import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import {
  createServer,
  STATUS_CODES,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { Door } from './door.js';

const SHUTDOWN_GRACE = 15 * SECOND;

type ParserError = NodeJS.ErrnoException & { rawPacket?: Buffer };

const PARSER_STATUSES: Partial<Record<string, number>> = {
  HPE_HEADER_OVERFLOW: 431,
  HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};

/** The port is taken first, so that a clash shows at once. Early requests wait for the handler. */
export class Listener {
  private readonly hasHandler = Promise.withResolvers<undefined>();
  private handler: RequestListener = (_request, response) => response.writeHead(503).end();
  private readonly server: Server;
  private doors: readonly Door[] = [];

  private constructor() {
    // Longer than the idle timeout of common proxies, which then never reuse a closing socket.
    this.server = createServer({ keepAliveTimeout: 75 * SECOND }, (request, response) => {
      void this.hasHandler.promise.then(() => this.handler(request, response));
    });
    // A reader that has stopped reading must not keep its place among the requests under way.
    this.server.setTimeout(2 * MINUTE);
    this.server.on('clientError', (error: ParserError, socket) => {
      // Only before any answer on this connection is under way. Node keeps that one there.
      const isAnswering = (socket as { _httpMessage?: ServerResponse })._httpMessage?.headersSent;
      if (socket.writable && !isAnswering) socket.write(this.refusalOf(error));
      socket.destroy();
    });
  }

  static async open(host: string, port: number): Promise<Listener> {
    const listener = new Listener();
    await once(listener.server.listen(port, host), 'listening');
    return listener;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  serve(handler: RequestListener, doors: readonly Door[] = []): void {
    this.doors = doors;
    this.handler = (request, response) => {
      if (!doors.some((door) => door.enter(request, response))) handler(request, response);
    };
    this.hasHandler.resolve(undefined);
  }

  /** Lets the requests under way finish, and gives new ones to a handler that keeps no connection alive. */
  async divert(handler: RequestListener): Promise<void> {
    this.serve((request, response) => handler(request, response.setHeader('Connection', 'close')));
    const connections = promisify(this.server.getConnections.bind(this.server));
    for (let left = SHUTDOWN_GRACE; left > 0 && (await connections()) > 0; left -= 50) {
      await sleep(50);
      this.server.closeIdleConnections();
    }
    this.server.closeAllConnections();
  }

  /** Takes no new request, and lets those under way finish. */
  async close(): Promise<void> {
    this.hasHandler.resolve(undefined);
    const closed = new Promise((resolve) => this.server.close(resolve));
    const reaper = setInterval(() => this.server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => this.server.closeAllConnections(), SHUTDOWN_GRACE);
    await closed;
    clearInterval(reaper);
    clearTimeout(deadline);
  }

  /** As Node would answer what it cannot parse, but with a body where a door has one. */
  private refusalOf({ code = '', rawPacket }: ParserError): string {
    const status = PARSER_STATUSES[code] ?? 400;
    const start = status === 431 ? (rawPacket?.toString('latin1', 0, 200) ?? '') : null;
    const body =
      this.doors.map((door) => (start === null ? null : door.overflow?.(start))).find(Boolean) ??
      '';
    const type = body && 'Content-Type: application/json\r\n';
    return `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\nConnection: close\r\n${type}Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  }
}
