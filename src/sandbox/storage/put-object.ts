import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { Bucket } from './bucket.js';
import { amzValue, type S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import type { S3Reply } from './s3-reply.js';

export function putObject(bucket: Bucket, call: S3Call): S3Reply {
  const { key, body, headers } = call;
  if (!headers.has('content-length')) {
    throw new S3Error('MissingContentLength', 'An upload needs a Content-Length.');
  }
  checkDigest('CRC32', amzValue(call, 'x-amz-checksum-crc32'), crc32Of(body));
  checkDigest('MD5', headers.get('content-md5'), createHash('md5').update(body).digest());

  const { etag } = bucket.put(key, body, { contentType: headers.get('content-type') });
  return { status: 200, headers: { etag } };
}

function checkDigest(name: string, claimed: string | undefined, actual: Buffer): void {
  if (claimed !== undefined && claimed !== actual.toString('base64')) {
    throw new S3Error('BadDigest', `The body does not have the ${name} ${claimed}.`);
  }
}

function crc32Of(body: Buffer): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(crc32(body));
  return bytes;
}
