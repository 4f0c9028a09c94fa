import type { Bucket } from './bucket.js';
import type { S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import type { S3Reply } from './s3-reply.js';

const OVERRIDABLE_HEADERS = ['content-disposition', 'content-type', 'cache-control'];

export function getObject(bucket: Bucket, { key, query }: S3Call): S3Reply {
  const { body, etag, contentType, lastModified } = bucket.get(key);
  const headers: Record<string, string> = {
    etag,
    'content-type': contentType,
    'last-modified': lastModified.toUTCString(),
  };
  for (const name of OVERRIDABLE_HEADERS) {
    const value = query.get(`response-${name}`);
    if (value === null) continue;
    if (/[^ -~]/.test(value)) {
      throw new S3Error(
        'InvalidArgument',
        `response-${name} must be printable ASCII. Percent-encode the rest.`,
      );
    }
    headers[name] = value;
  }
  return { status: 200, headers, body };
}
