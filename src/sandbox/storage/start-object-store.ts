import { Faults } from '../http/faults.js';
import { Holds } from '../http/holds.js';
import { listen } from '../http/listen.js';
import { Bucket } from './bucket.js';
import { CorsRule } from './cors.js';
import { ObjectStoreControl } from './object-store-control.js';
import { STORAGE_ACCOUNT } from './storage-account.js';
import { storageListener } from './storage-listener.js';
import type { Store } from './store.js';

export interface ObjectStoreOptions {
  readonly now?: () => Date;
  /** The pages that may upload. Default: any loopback origin. */
  readonly allowedOrigins?: readonly string[];
}

export type ObjectStoreVariables = Readonly<
  Record<`S3_${'ENDPOINT' | 'BUCKET' | 'REGION' | 'ACCESS_KEY_ID' | 'SECRET_ACCESS_KEY'}`, string>
>;

export interface ObjectStoreSandbox {
  readonly url: string;
  /** Points Grantkeeper at this store's one bucket. */
  readonly env: ObjectStoreVariables;
  readonly control: ObjectStoreControl;
  /** Stops listening, and ends the requests that hang or are held. */
  close(): Promise<void>;
}

export async function startObjectStore(
  options: ObjectStoreOptions = {},
): Promise<ObjectStoreSandbox> {
  const closing = new AbortController();
  const now = options.now ?? (() => new Date());
  const store: Store = {
    now,
    closing: closing.signal,
    bucket: new Bucket(now),
    cors: new CorsRule(options.allowedOrigins),
    faults: new Faults(),
    holds: new Holds(),
    requests: [],
    settings: { pageSize: null },
  };

  const { url, close } = await listen(storageListener(store), closing);
  return {
    url,
    env: {
      S3_ENDPOINT: url,
      S3_BUCKET: STORAGE_ACCOUNT.bucket,
      S3_REGION: STORAGE_ACCOUNT.region,
      S3_ACCESS_KEY_ID: STORAGE_ACCOUNT.accessKeyId,
      S3_SECRET_ACCESS_KEY: STORAGE_ACCOUNT.secretAccessKey,
    },
    control: new ObjectStoreControl(store),
    close,
  };
}
