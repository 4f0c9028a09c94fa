import { mapInSteps, type Steps } from '../domain/steps.js';
import { nextTurn } from './next-turn.js';

/** For how long work that grows with a tenant's data keeps the event loop. */
const PIECE_MS = 0.5;

const SORTED_AT_ONCE = 200;
const PLACED_BY_HALVING = 16;

/** Returns a function that says whether the loop has had its share, and then begins the next. */
function pieces(): () => Promise<void> | null {
  let until = performance.now() + PIECE_MS;
  return () =>
    performance.now() < until
      ? null
      : nextTurn().then(() => void (until = performance.now() + PIECE_MS));
}

export async function stepPaced<Result>(steps: Steps<Result>): Promise<Result> {
  for (const pauseIfDue = pieces(); ;) {
    const step = steps.next();
    if (step.done) return step.value;
    const pause = pauseIfDue();
    if (pause) await pause;
  }
}

/** For a loop whose body does the work, or yields the items on. */
export async function* paced<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  const pauseIfDue = pieces();
  for (const item of items) {
    yield item;
    const pause = pauseIfDue();
    if (pause) await pause;
  }
}

export function mapPaced<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Promise<Result[]> {
  return stepPaced(mapInSteps(items, convert));
}

export function filterPaced<Item>(
  items: Iterable<Item>,
  test: (item: Item) => boolean,
): Promise<Item[]> {
  return stepPaced(filtering(items, test));
}

function* filtering<Item>(items: Iterable<Item>, test: (item: Item) => boolean): Steps<Item[]> {
  const kept = [];
  for (const item of items) {
    if (test(item)) kept.push(item);
    yield;
  }
  return kept;
}

type Order<Item> = (a: Item, b: Item) => number;

export async function sortPaced<Item extends object>(
  items: readonly Item[],
  order: Order<Item>,
): Promise<Item[]> {
  if (items.length <= SORTED_AT_ONCE) return items.toSorted(order);
  const half = items.length >> 1;
  await nextTurn();
  return mergePaced(
    await sortPaced(items.slice(0, half), order),
    await sortPaced(items.slice(half), order),
    order,
  );
}

/** Both have to be in that order. A few on the right are placed by halving, and the rest is only copied. */
export async function mergePaced<Item extends object>(
  left: readonly Item[],
  right: readonly Item[],
  order: Order<Item>,
): Promise<Item[]> {
  return right.length <= PLACED_BY_HALVING
    ? inserted(left, right, order)
    : stepPaced(merging(left, right, order));
}

function* merging<Item extends object>(
  left: readonly Item[],
  right: readonly Item[],
  order: Order<Item>,
): Steps<Item[]> {
  const merged: Item[] = [];
  for (let [l, r] = [0, 0]; ; yield) {
    const [a, b] = [left[l], right[r]];
    if (!a || !b) return merged.concat(left.slice(l), right.slice(r));
    const isLeft = order(a, b) <= 0;
    merged.push(isLeft ? a : b);
    if (isLeft) l += 1;
    else r += 1;
  }
}

function inserted<Item>(sorted: readonly Item[], few: readonly Item[], order: Order<Item>): Item[] {
  const all = [...sorted];
  for (const item of few) {
    let [low, high] = [0, all.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (order(all[middle] as Item, item) <= 0) low = middle + 1;
      else high = middle;
    }
    all.splice(low, 0, item);
  }
  return all;
}
