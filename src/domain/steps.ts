/** Pure work that stops after each small step, so that whoever runs it can let other work in. */
export type Steps<Result> = Generator<void, Result>;
