import { type Bucket, checkBucket } from './bucket.js';
import { addressOf, amzValue, decodePath, type S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import { type S3Reply, xmlReply } from './s3-reply.js';

export function copyObject(bucket: Bucket, call: S3Call): S3Reply {
  const path = amzValue(call, 'x-amz-copy-source') ?? '';
  if (path.includes('?'))
    throw new S3Error('NotImplemented', 'Objects have no versions. Percent-encode the source.');
  const address = addressOf(decodePath(path));
  if (address.key === '') throw new S3Error('InvalidArgument', 'Give the source as bucket/key.');
  checkBucket(address);

  const { body, contentType, etag } = bucket.get(address.key);
  const expected = amzValue(call, 'x-amz-copy-source-if-match');
  if (expected !== undefined && !['*', etag, etag.slice(1, -1)].includes(expected)) {
    throw new S3Error('PreconditionFailed', 'The source has another ETag.');
  }
  const { lastModified } = bucket.put(call.key, body, { contentType });
  return xmlReply(200, 'CopyObjectResult', {
    ETag: etag,
    LastModified: lastModified.toISOString(),
  });
}
