import { digest } from '../digest.js';
import { type Bucket, compareKeys } from './bucket.js';
import type { S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import { type S3Reply, xmlReply } from './s3-reply.js';

const MOST_KEYS = 1000;

export function listObjects(bucket: Bucket, call: S3Call, pageSize: number | null): S3Reply {
  const prefix = call.query.get('prefix') ?? '';
  const token = call.query.get('continuation-token') ?? undefined;
  const startAfter = call.query.get('start-after') ?? undefined;
  const maxKeys = maxKeysOf(call);

  const after = token === undefined ? (startAfter ?? '') : keyIn(token);
  const remaining = bucket
    .inKeyOrder()
    .filter(({ key }) => key.startsWith(prefix) && compareKeys(key, after) > 0);
  const page = remaining.slice(0, Math.min(maxKeys, pageSize ?? maxKeys));
  const last = page.at(-1);
  const next = last && page.length < remaining.length ? tokenAfter(last.key) : undefined;

  return xmlReply(200, 'ListBucketResult', {
    Name: call.bucket,
    Prefix: prefix,
    StartAfter: startAfter,
    ContinuationToken: token,
    NextContinuationToken: next,
    MaxKeys: maxKeys,
    KeyCount: page.length,
    IsTruncated: next !== undefined,
    Contents: page.map(({ key, body, etag, lastModified }) => ({
      Key: key,
      Size: body.length,
      ETag: etag,
      LastModified: lastModified.toISOString(),
      StorageClass: 'STANDARD',
    })),
  });
}

function maxKeysOf({ query }: S3Call): number {
  const asked = query.get('max-keys');
  if (asked === null) return MOST_KEYS;
  if (!/^\d+$/.test(asked))
    throw new S3Error('InvalidArgument', 'max-keys must be a whole number.');
  return Math.min(Number(asked), MOST_KEYS);
}

// A key keeps its place when objects are deleted between pages, which an offset would not.
function tokenAfter(key: string): string {
  return `${Buffer.from(key).toString('base64url')}.${digest(key)}`;
}

function keyIn(token: string): string {
  const key = Buffer.from(token.split('.')[0] ?? '', 'base64url').toString();
  if (token !== tokenAfter(key))
    throw new S3Error('InvalidArgument', 'No listing gave this continuation token.');
  return key;
}
