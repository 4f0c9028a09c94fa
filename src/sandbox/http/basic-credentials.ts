import { unescape } from 'node:querystring';
import type { Call } from './endpoint.js';

export interface Credentials {
  readonly id: string;
  readonly secret: string | undefined;
}

export function basicCredentials({ authorization = '' }: Call): Credentials | undefined {
  const encoded = /^Basic (.+)$/i.exec(authorization)?.[1];
  if (encoded === undefined) return undefined;
  const [id = '', secret] = Buffer.from(encoded, 'base64')
    .toString()
    .split(/:(.*)/)
    .map((part) => unescape(part));
  return { id, secret };
}
