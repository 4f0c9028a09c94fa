import { InvalidRequest } from '../refusal.js';
import { after, DAY, daysLater, MINUTE, UNKNOWN_ZONE, overlap, type Period } from '../time.js';

export const MAX_DAYS = 366;
const MAX_SLOTS = 50_000;

export interface Interval {
  readonly start: Date;
  readonly end: Date;
}

export interface Availability {
  /** Nothing in the range is busy. */
  readonly available: boolean;
  readonly busy: readonly Interval[];
  readonly slots?: readonly Interval[];
  /** When Google was asked. */
  readonly asOf: Date;
}

/** A day on which the clocks go back is still one day. */
export function requireWithinLimit(field: string, { from, to }: Period, timeZone: string): void {
  if (to <= after(from, MAX_DAYS * DAY)) return;
  if (timeZone !== UNKNOWN_ZONE && to <= daysLater(from, MAX_DAYS, timeZone)) return;
  throw new InvalidRequest(field, `must be at most ${MAX_DAYS} days after the start`);
}

export function requireFewSlots(
  { from, to }: Period,
  slotMinutes: number,
  stepMinutes?: number,
): void {
  if ((to.getTime() - from.getTime()) / ((stepMinutes ?? slotMinutes) * MINUTE) <= MAX_SLOTS)
    return;
  throw stepMinutes
    ? new InvalidRequest('to', `must be at most ${MAX_SLOTS} of the rules’ steps after from`)
    : new InvalidRequest('slotMinutes', `must cut the range into at most ${MAX_SLOTS} slots`);
}

/** In order, within the range, and with those that touch or overlap made one. */
export function mergedWithin(range: Period, busy: readonly Period[]): Period[] {
  const clipped = busy.flatMap((period) => overlap(period, range) ?? []);
  const merged: Period[] = [];
  for (const period of clipped.sort((a, b) => a.from.getTime() - b.from.getTime())) {
    const last = merged.at(-1);
    if (!last || last.to < period.from) merged.push(period);
    else if (last.to < period.to) merged[merged.length - 1] = { from: last.from, to: period.to };
  }
  return merged;
}

/** What the periods leave of the range, in order. */
export function gapsIn(range: Period, periods: readonly Period[]): Period[] {
  const gaps = [];
  let from = range.from;
  for (const next of [...mergedWithin(range, periods), { from: range.to, to: range.to }]) {
    if (from < next.from) gaps.push({ from, to: next.from });
    from = next.to;
  }
  return gaps;
}

/** Each stretch is cut from its start, and a remainder that is too short is left out. */
export function* cutInto(length: number, stretches: readonly Period[]): Generator<Period> {
  for (const { from, to } of stretches) {
    for (let start = from.getTime(); start + length <= to.getTime(); start += length)
      yield { from: new Date(start), to: new Date(start + length) };
  }
}

export function availabilityOf(
  range: Period,
  periods: readonly Period[],
  asOf: Date,
): Availability {
  const busy = mergedWithin(range, periods);
  return { available: busy.length === 0, busy: busy.map(toInterval), asOf };
}

export function toInterval({ from, to }: Period): Interval {
  return { start: from, end: to };
}
