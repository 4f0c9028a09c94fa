import type { Faults } from '../http/faults.js';
import type { Holds } from '../http/holds.js';
import type { Bucket } from './bucket.js';
import type { CorsRule } from './cors.js';
import type { Operation } from './operation.js';
import type { StorageFault } from './storage-fault.js';

export interface StorageRequest {
  readonly operation: Operation | 'unknown';
  /** A copy's destination. Empty for a listing. */
  readonly key: string;
  /** Null until an answer is sent, so for good if the request hung or was cut. */
  status: number | null;
}

export interface Store {
  readonly now: () => Date;
  readonly closing: AbortSignal;
  readonly bucket: Bucket;
  readonly cors: CorsRule;
  readonly faults: Faults<StorageFault>;
  readonly holds: Holds<Operation>;
  readonly requests: StorageRequest[];
  readonly settings: { pageSize: number | null };
}
