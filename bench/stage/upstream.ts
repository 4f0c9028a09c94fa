import { once } from 'node:events';
import { createServer, request as send } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { offer } from './remote.ts';

const MAIL = /^\/gmail\/v1\/users\/me\/messages\/(\w+)$/;
/** A file's id is its size. */
const FILE = /^\/drive\/v3\/files\/(\d+)\?alt=media$/;
const CHUNK = Buffer.alloc(64 * 1024, 'x');
const SNIPPET = 'x'.repeat(2000);

let answered = 0;
let silentOn: RegExp | null = null;
let unanswered = 0;

/** A provider that costs next to nothing, so that it hides nothing of what stands before it. */
const upstream = {
  /** @param sandboxUrl Gets all else, such as a token's refresh. */
  async serve(sandboxUrl: string): Promise<string> {
    const server = createServer({ keepAliveTimeout: 75_000 }, (request, response) => {
      const { url = '', method, headers } = request;
      const [, id] = MAIL.exec(url) ?? [];
      const [, size] = FILE.exec(url) ?? [];
      if (silentOn?.test(url)) {
        unanswered += 1;
        response.on('close', () => (unanswered -= 1));
      } else if (id) {
        answered += 1;
        response.setHeader('content-type', 'application/json');
        response.end(JSON.stringify({ snippet: SNIPPET, id }));
      } else if (size) {
        response.setHeader('content-length', size);
        pipeline(Readable.from(bytes(Number(size))), response).catch(() => undefined);
      } else {
        request.pipe(
          send(sandboxUrl + url, { method, headers }, (answer) =>
            answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
          ),
        );
      }
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  },

  /** From now on it never answers a URL that matches. */
  fallSilentOn: (pattern: string | null) => void (silentOn = pattern ? new RegExp(pattern) : null),

  /** How many callers are waiting in vain. */
  unanswered: () => unanswered,

  /** How many messages it has served. */
  answered: () => answered,
};

function* bytes(size: number): Generator<Buffer> {
  for (let left = size; left > 0; left -= CHUNK.length) yield CHUNK.subarray(0, left);
}

export type Upstream = typeof upstream;

offer(upstream);
