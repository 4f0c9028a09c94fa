import { hash } from 'node:crypto';
import type { Response } from 'express';

export function sendWithETag(response: Response, type: string, body: string): void {
  const etag = `"${hash('sha256', body, 'base64url')}"`;
  response.set({ ETag: etag, 'Cache-Control': 'private, no-cache' });
  // Not left to Express, which ignores the match when fetch() adds "Cache-Control: no-cache".
  if (response.req.get('if-none-match')?.includes(etag)) response.status(304).end();
  else response.type(type).send(body);
}
