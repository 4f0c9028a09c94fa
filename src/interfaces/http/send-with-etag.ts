import type { ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { paced } from '../../application/pace.js';
import { untilReaderLeaves } from './until-reader-leaves.js';

/** Not left to Express, which ignores the match when fetch() adds "Cache-Control: no-cache". */
export function isCurrent(response: ServerResponse, digest: string): boolean {
  return response.req.headers['if-none-match']?.includes(`"${digest}"`) ?? false;
}

export function sendWithETag(
  response: ServerResponse,
  type: string,
  body: Buffer,
  digest: string,
): void {
  response.end(begin(response, type, body.length, digest) ? body : undefined);
}

/** For a large body, of which the kernel would otherwise copy megabytes in one turn of the event loop. */
export async function sendPartsWithETag(
  response: ServerResponse,
  type: string,
  parts: readonly Buffer[],
  digest: string,
): Promise<void> {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  await untilReaderLeaves(
    pipeline(paced(begin(response, type, length, digest) ? parts : []), response),
  );
}

/** False if the reader has the body already. */
function begin(response: ServerResponse, type: string, length: number, digest: string): boolean {
  response.setHeader('ETag', `"${digest}"`).setHeader('Cache-Control', 'private, no-cache');
  if (isCurrent(response, digest)) {
    response.statusCode = 304;
    return false;
  }
  response.setHeader('Content-Type', `${type}; charset=utf-8`).setHeader('Content-Length', length);
  return true;
}
