import type { Declaration } from '../../../domain/attachment/attachment.js';
import { Refusal } from '../../../domain/refusal.js';

export class StoreUnavailable extends Refusal {
  readonly code = 'storage-unavailable';

  constructor() {
    super('The file store cannot be reached. Repeat the request shortly.');
  }
}

export interface StoredObject extends Omit<Declaration, 'fileName'> {
  /** Changes with its content. */
  readonly tag: string;
}

export interface ListedObject {
  readonly key: string;
  readonly storedAt: Date;
}

export interface Upload {
  readonly url: string;
  /** To be sent with the PUT. */
  readonly headers: Readonly<Record<string, string>>;
}

/** A private bucket. Every failure leaves as StoreUnavailable. */
export abstract class ObjectStore {
  /** It takes only a body of this type and size. */
  abstract signUpload(key: string, file: Declaration, lifetimeMs: number): Promise<Upload>;
  /** It makes a browser save the file under its name, and not show it. */
  abstract signDownload(key: string, file: Declaration, lifetimeMs: number): Promise<string>;
  abstract find(key: string): Promise<StoredObject | null>;
  /** False if the source is gone, or no longer has this tag. */
  abstract copy(from: string, tag: string, to: string): Promise<boolean>;
  /** One that is gone already is no failure. */
  abstract remove(key: string): Promise<void>;
  abstract list(prefix: string): AsyncIterable<ListedObject>;
}
