import { hash } from 'node:crypto';
import type { Response } from 'express';

export function sendWithETag(
  response: Response,
  type: string,
  body: Buffer,
  digest = hash('sha256', body, 'base64url'),
): void {
  const etag = `"${digest}"`;
  response.set({ ETag: etag, 'Cache-Control': 'private, no-cache' });
  // Not left to Express, which ignores the match when fetch() adds "Cache-Control: no-cache".
  if (response.req.get('if-none-match')?.includes(etag)) response.status(304).end();
  else
    response
      .setHeader('Content-Type', `${type}; charset=utf-8`)
      .setHeader('Content-Length', body.length)
      .end(body);
}
