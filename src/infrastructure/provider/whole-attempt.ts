import * as http from 'node:http';
import * as https from 'node:https';
import { promisify } from 'node:util';
import { unzip, unzipSync } from 'node:zlib';
import { agentFor } from '../outgoing-proxy.js';

/** Packed or unpacked. No page of a provider's comes near it. */
const LARGEST_ANSWER = 256 * 1024 * 1024;
/** Up to so many bytes are unpacked at once, since another thread would cost more than they do. */
const UNPACKED_AT_ONCE = 1024;
const LARGEST_CHUNK = 16 * 1024 * 1024;

type Breakdown = 'timed-out' | 'unavailable';

export interface WholeCall {
  readonly httpMethod: string;
  readonly url: string | URL;
  readonly headers?: Headers | Record<string, string>;
  readonly body?: string | URLSearchParams;
}

export interface WholeAnswer {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly body: Buffer;
}

/**
 * One request and its whole answer, within a deadline. It follows no redirect, which would be a
 * call that is not on the record. Not fetch, which costs several times as much.
 */
export function wholeAttempt(
  call: WholeCall,
  token: string | undefined,
  timeoutMs: number,
): Promise<WholeAnswer | Breakdown> {
  const { promise, resolve } = Promise.withResolvers<WholeAnswer | Breakdown>();
  let request: http.ClientRequest | undefined;
  // It does not wait for the request to end, which one that a proxy keeps waiting never does.
  const giveUp = (breakdown: Breakdown): void => {
    resolve(breakdown);
    request?.destroy();
  };
  const deadline = setTimeout(giveUp, timeoutMs, 'timed-out');

  new Promise<http.IncomingMessage>((onAnswer, onError) => {
    const url = new URL(call.url);
    const options = {
      agent: agentFor(url),
      method: call.httpMethod,
      headers: headersOf(call, token),
    };
    request = (url.protocol === 'https:' ? https : http).request(url, options, onAnswer);
    request.on('error', onError).end(call.body?.toString());
  })
    .then(answerIn)
    .then(resolve, () => giveUp('unavailable'));
  return promise.finally(() => clearTimeout(deadline));
}

function headersOf({ headers = {}, body }: WholeCall, token?: string): http.OutgoingHttpHeaders {
  return {
    accept: '*/*',
    'user-agent': 'grantkeeper',
    ...(body instanceof URLSearchParams && { 'content-type': 'application/x-www-form-urlencoded' }),
    ...(headers instanceof Headers ? Object.fromEntries(headers) : headers),
    'accept-encoding': 'gzip',
    // Node would leave it out of a DELETE.
    ...(body !== undefined && { 'content-length': Buffer.byteLength(body.toString()) }),
    ...(token && { authorization: `Bearer ${token}` }),
  };
}

/** Throws if the body is cut short. */
async function answerIn(response: http.IncomingMessage): Promise<WholeAnswer> {
  const { statusCode: status = 0, headers } = response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LARGEST_ANSWER) throw new RangeError('The answer is too large.');
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  const isPacked = size > 0 && headers['content-encoding']?.toLowerCase() === 'gzip';
  return { status, headers, body: isPacked ? await unpacked(body) : body };
}

function unpacked(body: Buffer): Buffer | Promise<Buffer> {
  if (body.length <= UNPACKED_AT_ONCE) return unzipSync(body);
  // It ends with its unpacked size. With room for that, the other thread is asked once and nothing is copied.
  const chunkSize = Math.min(body.readUInt32LE(body.length - 4), LARGEST_CHUNK) + 1024;
  return promisify(unzip)(body, { maxOutputLength: LARGEST_ANSWER, chunkSize });
}
