import type { Hold } from '../http/holds.js';
import { parseInput } from '../invalid-input.js';
import { type SettingsInput, settingsInputSchema } from '../settings.js';
import type { ObjectDetails } from './bucket.js';
import type { Operation } from './operation.js';
import {
  operationPatternSchema,
  type StorageFaultInput,
  storageFaultSchema,
} from './storage-fault.js';
import type { StorageRequest, Store } from './store.js';

const storageSettingsSchema = settingsInputSchema.pick({ pageSize: true });

export interface ObjectSummary extends Required<ObjectDetails> {
  readonly key: string;
  readonly size: number;
}

export class ObjectStoreControl {
  constructor(private readonly store: Store) {}

  /** In the order of a listing. */
  objects(): ObjectSummary[] {
    return this.store.bucket.inKeyOrder().map(({ key, body, contentType, lastModified }) => ({
      key,
      size: body.length,
      contentType,
      lastModified: new Date(lastModified),
    }));
  }

  read(key: string): Buffer | undefined {
    const object = this.store.bucket.find(key);
    return object && Buffer.from(object.body);
  }

  put(key: string, body: Uint8Array | string, details: ObjectDetails = {}): void {
    this.store.bucket.put(key, Buffer.from(body), details);
  }

  remove(key: string): void {
    this.store.bucket.remove(key);
  }

  injectFault(fault: StorageFaultInput): void {
    this.store.faults.add(parseInput(storageFaultSchema, fault));
  }

  clearFaults(): void {
    this.store.faults.clear();
  }

  /** Parks the next such request before it has any effect. */
  hold(operation: Operation | '*'): Hold {
    return this.store.holds.add(parseInput(operationPatternSchema, operation));
  }

  configure(settings: Pick<SettingsInput, 'pageSize'>): void {
    const { pageSize } = parseInput(storageSettingsSchema, settings);
    if (pageSize !== undefined) this.store.settings.pageSize = pageSize;
  }

  requests(): StorageRequest[] {
    return this.store.requests.map((request) => ({ ...request }));
  }
}
