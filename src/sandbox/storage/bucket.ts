import { createHash } from 'node:crypto';
import type { Address } from './s3-call.js';
import { S3Error } from './s3-error.js';
import { STORAGE_ACCOUNT } from './storage-account.js';

export interface ObjectDetails {
  readonly contentType?: string;
  /** Default: now. */
  readonly lastModified?: Date;
}

export interface StoredObject extends Required<ObjectDetails> {
  readonly key: string;
  readonly body: Buffer;
  /** With its quotes. */
  readonly etag: string;
}

export class Bucket {
  private readonly objects = new Map<string, StoredObject>();

  constructor(private readonly now: () => Date) {}

  put(key: string, body: Buffer, details: ObjectDetails): StoredObject {
    const object = {
      key,
      body,
      etag: `"${createHash('md5').update(body).digest('hex')}"`,
      contentType: details.contentType ?? 'application/octet-stream',
      lastModified: new Date(details.lastModified ?? this.now()),
    };
    this.objects.set(key, object);
    return object;
  }

  find(key: string): StoredObject | undefined {
    return this.objects.get(key);
  }

  get(key: string): StoredObject {
    const object = this.find(key);
    if (!object) throw new S3Error('NoSuchKey', 'The bucket has no object with this key.');
    return object;
  }

  remove(key: string): void {
    this.objects.delete(key);
  }

  inKeyOrder(): StoredObject[] {
    return [...this.objects.values()].sort((one, other) => compareKeys(one.key, other.key));
  }
}

/** S3 orders by UTF-8 bytes, which JavaScript's own comparison does not. */
export function compareKeys(one: string, other: string): number {
  return Buffer.compare(Buffer.from(one), Buffer.from(other));
}

export function checkBucket({ bucket }: Address): void {
  if (bucket !== STORAGE_ACCOUNT.bucket) {
    throw new S3Error(
      'NoSuchBucket',
      `The only bucket is ${STORAGE_ACCOUNT.bucket}, addressed by path.`,
    );
  }
}
