import { LRUCache } from 'lru-cache';
import type { Refusal } from './http/endpoint.js';
import { randomId } from './random-id.js';
import type { Settings } from './settings.js';

// Bounds the memory that unfinished listings hold. Each weighs its items plus an overhead.
const KEPT_ITEMS = 10_000_000;
const LISTING_OVERHEAD = 1000;

/** What a listing holds, fixed at its first page, and the version that it stands for. */
export interface Snapshot<Item> {
  readonly items: readonly Item[];
  readonly version: number;
}

export interface PageRequest {
  /** Who asks for what. Every page of a listing must give the same. */
  readonly subject: unknown;
  readonly pageToken: string | undefined;
  readonly size: number;
}

export interface Page<Item> extends Snapshot<Item> {
  /** How many items all the pages hold. */
  readonly total: number;
  readonly nextPageToken: string | undefined;
}

interface Listing<Item> extends Snapshot<Item> {
  readonly subject: string;
}

interface Position<Item> {
  readonly id: string;
  readonly listing: Listing<Item>;
  readonly offset: number;
  readonly afterEmptyPage: boolean;
}

/** Pages through snapshots, so that a change between pages neither skips nor repeats an item. */
export class Pager<Item> {
  private readonly listings = new LRUCache<string, Listing<Item>>({
    maxSize: KEPT_ITEMS,
    sizeCalculation: ({ items }) => items.length + LISTING_OVERHEAD,
  });

  constructor(
    private readonly settings: Readonly<Settings>,
    private readonly refusal: (message: string) => Refusal,
  ) {}

  page(request: PageRequest, takeSnapshot: () => Snapshot<Item>): Page<Item> {
    const subject = JSON.stringify(request.subject);
    const position = request.pageToken
      ? this.resume(request.pageToken, subject)
      : {
          id: randomId(),
          listing: { ...takeSnapshot(), subject },
          offset: 0,
          afterEmptyPage: false,
        };
    const { offset } = position;
    const { items, version } = position.listing;
    const { pageSize, emptyPages, loopPageTokens } = this.settings;

    if (emptyPages && !position.afterEmptyPage) {
      const nextPageToken = this.tokenFor({ ...position, afterEmptyPage: true });
      return { items: [], total: items.length, version, nextPageToken };
    }
    const end = offset + Math.min(request.size, pageSize ?? Infinity);
    const nextPageToken =
      loopPageTokens || end < items.length
        ? this.tokenFor({
            ...position,
            offset: loopPageTokens ? offset : end,
            afterEmptyPage: false,
          })
        : undefined;
    return { items: items.slice(offset, end), total: items.length, version, nextPageToken };
  }

  expireAll(): void {
    this.listings.clear();
  }

  private tokenFor({ id, listing, offset, afterEmptyPage }: Position<Item>): string {
    this.listings.set(id, listing);
    return `${id}.${offset}.${Number(afterEmptyPage)}`;
  }

  private resume(pageToken: string, subject: string): Position<Item> {
    const [, id = '', offset, afterEmptyPage] = /^(\w+)\.(\d+)\.([01])$/.exec(pageToken) ?? [];
    const listing = this.listings.get(id);
    if (!listing) throw this.refusal('Invalid page token value.');
    if (listing.subject !== subject) {
      throw this.refusal('A page token needs the parameters of the first page.');
    }
    return { id, listing, offset: Number(offset), afterEmptyPage: afterEmptyPage === '1' };
  }
}
