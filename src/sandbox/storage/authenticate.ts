import { createHash } from 'node:crypto';
import type { S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import { readClaim, type SignatureClaim, UNSIGNED_PAYLOAD } from './signature-claim.js';
import { signatureOf } from './signature.js';
import { STORAGE_ACCOUNT } from './storage-account.js';

const ALLOWED_SKEW_MS = 15 * 60_000;

export function authenticate(call: S3Call): void {
  const claim = readClaim(call);
  if (claim.accessKeyId !== STORAGE_ACCOUNT.accessKeyId) {
    throw new S3Error('InvalidAccessKeyId', 'The store knows no such access key.');
  }
  checkTime(call, claim);
  checkCoverage(call, claim);
  if (claim.signature !== signatureOf(call, claim, STORAGE_ACCOUNT.secretAccessKey)) {
    throw new S3Error(
      'SignatureDoesNotMatch',
      'The signature does not fit the request. Check the secret key and the signed headers.',
    );
  }
  checkPayload(call, claim);
}

function checkTime({ arrivedAt }: S3Call, { signedAt, expiresSeconds }: SignatureClaim): void {
  const ageMs = arrivedAt.getTime() - signedAt.getTime();
  if (expiresSeconds === undefined) {
    if (Math.abs(ageMs) > ALLOWED_SKEW_MS) {
      throw new S3Error('RequestTimeTooSkewed', 'The clocks differ by more than 15 minutes.');
    }
  } else if (-ageMs > ALLOWED_SKEW_MS) {
    throw new S3Error('RequestTimeTooSkewed', 'The URL is dated more than 15 minutes ahead.');
  } else if (ageMs > expiresSeconds * 1000) {
    throw new S3Error('ExpiredRequest', 'The URL has expired. Sign another.');
  }
}

function checkCoverage({ headers }: S3Call, { signedHeaders }: SignatureClaim): void {
  const amzHeaders = [...headers.keys()].filter((name) => name.startsWith('x-amz-'));
  const unsigned = ['host', ...amzHeaders].filter((name) => !signedHeaders.includes(name));
  if (unsigned.length > 0) {
    throw new S3Error('AccessDenied', `These headers must be signed: ${unsigned.join(', ')}.`);
  }
}

function checkPayload({ body }: S3Call, { payloadHash }: SignatureClaim): void {
  if (payloadHash === UNSIGNED_PAYLOAD) return;
  if (payloadHash.startsWith('STREAMING-')) {
    throw new S3Error(
      'NotImplemented',
      'The sandbox reads no aws-chunked bodies. Set requestChecksumCalculation to WHEN_REQUIRED.',
    );
  }
  if (payloadHash !== createHash('sha256').update(body).digest('hex')) {
    throw new S3Error('XAmzContentSHA256Mismatch', 'The body does not have the signed SHA-256.');
  }
}
