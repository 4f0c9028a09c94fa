import type { ServerResponse } from 'node:http';

/** Not left to Express, which ignores the match when fetch() adds "Cache-Control: no-cache". */
export function isCurrent(response: ServerResponse, digest: string): boolean {
  return response.req.headers['if-none-match']?.includes(`"${digest}"`) ?? false;
}

export function sendWithETag(
  response: ServerResponse,
  type: string,
  parts: readonly Buffer[],
  digest: string,
): void {
  response.setHeader('ETag', `"${digest}"`).setHeader('Cache-Control', 'private, no-cache');
  if (isCurrent(response, digest)) return void response.writeHead(304).end();
  response.setHeader('Content-Type', `${type}; charset=utf-8`).setHeader(
    'Content-Length',
    parts.reduce((sum, { length }) => sum + length, 0),
  );
  // The socket takes each part without copying it.
  for (const part of parts.slice(0, -1)) response.write(part);
  response.end(parts.at(-1));
}
