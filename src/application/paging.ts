import { InvalidRequest } from '../domain/refusal.js';
import { UUID_PATTERN } from '../domain/uuid.js';
import { paced } from './pace.js';

export const DEFAULT_LIMIT = 250;
export const MAX_LIMIT = 1000;

export interface PageRequest {
  readonly limit?: number;
  readonly cursor?: string;
}

export interface Page<Item> {
  readonly items: readonly Item[];
  readonly nextCursor: string | null;
}

/** A place in a list's order: a time or a position, and a UUID that settles a tie. */
export interface Place {
  readonly rank: number;
  readonly tie: string;
}

/** The first `size` items that follow a place. */
export interface Slice {
  readonly after: Place | null;
  readonly size: number;
}

export const FIRST: Slice = { after: null, size: 1 };

export async function paginate<Item>(
  request: PageRequest,
  fetch: (slice: Slice) => Promise<readonly Item[]>,
  placeOf: (item: Item) => Place,
): Promise<Page<Item>> {
  return pageFrom(request, await fetch(sliceFor(request)), placeOf);
}

/** One more than the page, to learn whether it is the last. */
export function sliceFor({ limit = DEFAULT_LIMIT, cursor }: PageRequest): Slice {
  return { after: cursor === undefined ? null : decode(cursor), size: limit + 1 };
}

export function pageFrom<Item>(
  { limit = DEFAULT_LIMIT }: PageRequest,
  found: readonly Item[],
  placeOf: (item: Item) => Place,
): Page<Item> {
  const items = found.slice(0, limit);
  const last = items.at(-1);
  return { items, nextCursor: last && found.length > limit ? encode(placeOf(last)) : null };
}

/** Pages through a list that is already in memory. */
export async function paginateAll<Item>(
  request: PageRequest,
  all: readonly Item[],
): Promise<Page<Item>> {
  return paginate(
    request,
    ({ after, size }) => Promise.resolve(all.slice(after?.rank ?? 0).slice(0, size)),
    (item) => atRank(all.indexOf(item) + 1),
  );
}

/** Walks a whole list, holding one slice at a time. */
export async function* everyItem<Item>(
  ...walk: Parameters<typeof everySlice<Item>>
): AsyncGenerator<Item> {
  for await (const items of everySlice(...walk)) yield* paced(items);
}

export async function* everySlice<Item>(
  fetch: (slice: Slice) => Promise<readonly Item[]>,
  placeOf: (item: Item) => Place,
  after: Place | null = null,
): AsyncGenerator<readonly Item[]> {
  for (;;) {
    const items = await fetch({ after, size: MAX_LIMIT });
    yield items;
    const last = items.at(-1);
    if (!last || items.length < MAX_LIMIT) return;
    after = placeOf(last);
  }
}

export function byCreation({ createdAt, id }: { createdAt: Date; id: string }): Place {
  return { rank: createdAt.getTime(), tie: id };
}

export function byPosition({ position }: { position: number }): Place {
  return atRank(position);
}

/** For an order without ties. */
export function atRank(rank: number): Place {
  return { rank, tie: '00000000-0000-0000-0000-000000000000' };
}

// As milliseconds, these many digits stay within the years that PostgreSQL can compare.
const CURSOR = new RegExp(`^(-\\d{1,13}|\\d{1,14}) (${UUID_PATTERN})$`);

function encode({ rank, tie }: Place): string {
  return Buffer.from(`${rank} ${tie}`).toString('base64url');
}

function decode(cursor: string): Place {
  const [, rank, tie] = CURSOR.exec(Buffer.from(cursor, 'base64url').toString()) ?? [];
  if (!rank || !tie)
    throw new InvalidRequest('cursor', 'must be the nextCursor of an earlier page');
  return { rank: Number(rank), tie };
}
