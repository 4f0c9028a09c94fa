/** Pure work that stops after each small step, so that whoever runs it can let other work in. */
export type Steps<Result> = Generator<void, Result>;

export function* mapInSteps<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Steps<Result[]> {
  const results = [];
  for (const item of items) {
    results.push(convert(item));
    yield;
  }
  return results;
}

/** For work that is known to be short. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
