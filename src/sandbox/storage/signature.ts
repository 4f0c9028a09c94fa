import { createHash, createHmac } from 'node:crypto';
import type { S3Call } from './s3-call.js';
import { ALGORITHM, type SignatureClaim } from './signature-claim.js';

/** Signature V4, apart from the SDK's signer so that the two check each other. */
export function signatureOf(call: S3Call, claim: SignatureClaim, secret: string): string {
  const requestHash = createHash('sha256').update(canonicalRequest(call, claim)).digest('hex');
  const stringToSign = [ALGORITHM, claim.timestamp, claim.scope.join('/'), requestHash].join('\n');
  const signingKey = claim.scope.reduce(hmac, Buffer.from(`AWS4${secret}`));
  return hmac(signingKey, stringToSign).toString('hex');
}

function canonicalRequest(call: S3Call, { signedHeaders, payloadHash }: SignatureClaim): string {
  const headerLine = (name: string): string =>
    `${name}:${(call.headers.get(name) ?? '').trim().replace(/[ \t]+/g, ' ')}\n`;
  return [
    call.httpMethod,
    // Unlike other AWS services, S3 encodes the path once and does not normalise it.
    call.path.split('/').map(uriEncode).join('/'),
    canonicalQuery(call.query),
    signedHeaders.map(headerLine).join(''),
    signedHeaders.join(';'),
    payloadHash,
  ].join('\n');
}

function canonicalQuery(query: URLSearchParams): string {
  return (
    [...query]
      .filter(([name]) => name !== 'X-Amz-Signature')
      // A space sorts before every encoded character, so `a` precedes `a-b`. An `=` would not.
      .map((pair) => pair.map(uriEncode).join(' '))
      .sort()
      .join('&')
      .replaceAll(' ', '=')
  );
}

function uriEncode(text: string): string {
  return encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

function hmac(key: Buffer, text: string): Buffer {
  return createHmac('sha256', key).update(text).digest();
}
