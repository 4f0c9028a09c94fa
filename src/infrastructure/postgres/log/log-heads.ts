import { LRUCache } from 'lru-cache';
import type { Head } from '../../../domain/log/log-entry.js';

/** Where this process last saw each tenant's log end. Only guesses: another may have appended since. */
export class LogHeads {
  private readonly heads = new LRUCache<string, Head>({ max: 50_000 });

  guess(tenantId: string): Head | undefined {
    return this.heads.get(tenantId);
  }

  note(tenantId: string, { position, hash }: Head): void {
    this.heads.set(tenantId, { position, hash });
  }
}
