import type { S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import { STORAGE_ACCOUNT } from './storage-account.js';

export const ALGORITHM = 'AWS4-HMAC-SHA256';
export const UNSIGNED_PAYLOAD = 'UNSIGNED-PAYLOAD';
const LONGEST_EXPIRY_SECONDS = 7 * 86_400;
// R2 takes the last two as aliases of its own region.
const REGIONS = [STORAGE_ACCOUNT.region, 'us-east-1', ''];

/** What a request says about its own signature. */
export interface SignatureClaim {
  readonly accessKeyId: string;
  /** Day, region, service and terminator. */
  readonly scope: readonly string[];
  readonly timestamp: string;
  readonly signedAt: Date;
  readonly signedHeaders: readonly string[];
  readonly signature: string;
  readonly payloadHash: string;
  /** Only a presigned URL has one. */
  readonly expiresSeconds?: number;
}

type Field = 'Algorithm' | 'Credential' | 'Date' | 'SignedHeaders' | 'Signature';

export function readClaim(call: S3Call): SignatureClaim {
  const authorization = call.headers.get('authorization');
  const presigned = call.query.has('X-Amz-Algorithm');
  if (authorization === undefined) {
    if (presigned) return queryClaim(call);
    throw new S3Error('AccessDenied', 'The bucket is private. Sign the request.');
  }
  if (presigned)
    throw new S3Error('InvalidArgument', 'Sign in the header or in the query, not in both.');
  return headerClaim(call, authorization);
}

function headerClaim({ headers }: S3Call, authorization: string): SignatureClaim {
  const payloadHash = headers.get('x-amz-content-sha256');
  if (payloadHash === undefined)
    throw new S3Error('InvalidRequest', 'The header x-amz-content-sha256 is missing.');

  const [algorithm, ...parts] = authorization.split(/[ ,]+/);
  const field = (name: Field): string | undefined => {
    if (name === 'Algorithm') return algorithm;
    if (name === 'Date') return headers.get('x-amz-date');
    return parts.find((part) => part.startsWith(`${name}=`))?.slice(name.length + 1);
  };
  return { ...parseFields(field, 'AuthorizationHeaderMalformed'), payloadHash };
}

function queryClaim({ query }: S3Call): SignatureClaim {
  const code = 'AuthorizationQueryParametersError';
  const expires = query.get('X-Amz-Expires') ?? '';
  if (!/^[1-9]\d*$/.test(expires) || Number(expires) > LONGEST_EXPIRY_SECONDS) {
    throw new S3Error(code, `X-Amz-Expires must be from 1 to ${LONGEST_EXPIRY_SECONDS} seconds.`);
  }
  return {
    ...parseFields((name) => query.get(`X-Amz-${name}`) ?? undefined, code),
    payloadHash: query.get('X-Amz-Content-Sha256') ?? UNSIGNED_PAYLOAD,
    expiresSeconds: Number(expires),
  };
}

function parseFields(
  field: (name: Field) => string | undefined,
  code: 'AuthorizationHeaderMalformed' | 'AuthorizationQueryParametersError',
): Omit<SignatureClaim, 'payloadHash'> {
  const required = (name: Field): string => {
    const value = field(name);
    if (!value) throw new S3Error(code, `The signature has no ${name}.`);
    return value;
  };
  if (required('Algorithm') !== ALGORITHM) throw new S3Error(code, `Sign with ${ALGORITHM}.`);

  const timestamp = required('Date');
  const parts = /^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\dZ)$/;
  const signedAt = new Date(timestamp.replace(parts, '$1-$2-$3:$4:$5'));
  if (!parts.test(timestamp) || Number.isNaN(signedAt.getTime())) {
    throw new S3Error(code, 'X-Amz-Date must look like 20260131T235959Z.');
  }

  const [accessKeyId = '', ...scope] = required('Credential').split('/');
  const scopes = REGIONS.map((region) => `${timestamp.slice(0, 8)}/${region}/s3/aws4_request`);
  if (!scopes.includes(scope.join('/'))) {
    throw new S3Error(code, `The credential's scope must be one of ${scopes.join(', ')}.`);
  }
  return {
    accessKeyId,
    scope,
    timestamp,
    signedAt,
    signedHeaders: required('SignedHeaders').split(';'),
    signature: required('Signature'),
  };
}
