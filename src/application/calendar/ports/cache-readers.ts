import type { CacheBasis, Generation } from '../../../domain/calendar/cache-state.js';
import type { Period } from '../../../domain/time.js';
import type { Place, Slice } from '../../paging.js';

export interface StoredEvent {
  /** A CalendarEvent. */
  readonly json: Buffer;
  readonly place: Place;
}

/** Reads a connection's cache for as long as its basis stays as it is. */
export interface CacheReader {
  /** The connection's first, or the one that was asked for. Without a ref if it reads no such calendar. */
  readonly basis: CacheBasis;
  /** Changes with the connection, its sync and its tenant, and is no other connection's. */
  readonly stamp: string;
  /** Like `EventCache.list`. Null once the stamp is another. */
  page(copy: Generation, period: Period, slice: Slice): Promise<StoredEvent[] | null>;
}

/** The way to cached events that needs no transaction. */
export abstract class CacheReaders {
  /** Null if the tenant has no such connection. */
  abstract open(
    tenantId: string,
    connectionId: string,
    calendarId?: string,
  ): Promise<CacheReader | null>;
}
