import { authenticate } from './authenticate.js';
import { checkBucket } from './bucket.js';
import { copyObject } from './copy-object.js';
import { getObject } from './get-object.js';
import { listObjects } from './list-objects.js';
import { checkOptions, operationOf } from './operation.js';
import { putObject } from './put-object.js';
import type { S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import type { S3Reply } from './s3-reply.js';
import type { Store } from './store.js';

const LONGEST_KEY_BYTES = 1024;

export function perform({ bucket, settings }: Store, call: S3Call): S3Reply {
  authenticate(call);
  const operation = operationOf(call);
  if (operation === 'unknown') {
    throw new S3Error(
      'NotImplemented',
      'The sandbox has no such operation. docs/sandbox.md lists those it has.',
    );
  }
  checkBucket(call);
  checkOptions(operation, call);
  if (Buffer.byteLength(call.key) > LONGEST_KEY_BYTES) {
    throw new S3Error('KeyTooLongError', `A key has at most ${LONGEST_KEY_BYTES} bytes.`);
  }

  switch (operation) {
    case 'PutObject':
      return putObject(bucket, call);
    case 'GetObject':
    case 'HeadObject':
      return getObject(bucket, call);
    case 'DeleteObject':
      bucket.remove(call.key);
      return { status: 204 };
    case 'CopyObject':
      return copyObject(bucket, call);
    case 'ListObjectsV2':
      return listObjects(bucket, call, settings.pageSize);
  }
}
