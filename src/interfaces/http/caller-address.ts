import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

export abstract class Proxies {
  /** How many of them add to X-Forwarded-For. */
  abstract readonly trustedProxies: number;
  /** The header that the platform's edge overwrites with the caller's address, if it has one. */
  abstract readonly addressHeader: string | null;
}

/** The address by which the limits on guessing count. */
export function callerAddress(
  { headers, socket }: IncomingMessage,
  { trustedProxies, addressHeader }: Proxies,
): string | undefined {
  if (!addressHeader && trustedProxies === 0) return socket.remoteAddress;
  const forwarded = String(headers['x-forwarded-for'] ?? '');
  const given = headers[addressHeader?.toLowerCase() ?? (forwarded ? '' : 'x-real-ip')];
  if (typeof given === 'string' && isIP(given)) return given;
  // Each proxy adds the address that it was called from. What comes before theirs, the caller wrote.
  const hops = forwarded.split(/[\s,]+/).filter(Boolean);
  return hops[Math.max(0, hops.length - trustedProxies)] ?? socket.remoteAddress;
}
