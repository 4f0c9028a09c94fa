import type { Limits } from '../access/tenant.js';
import { after, DAY, dayOf, overlap, startOfDay, type OpenPeriod, type Period } from '../time.js';
import { OutsideCoverage } from './errors.js';

export type Days = Pick<Limits, 'daysAhead' | 'daysBehind'>;

/** The whole days that a tenant may read, in the calendar's zone. */
export function servedWindow(limits: Days, timeZone: string, now: Date): Period {
  const today = dayOf(now, timeZone);
  return {
    from: startOfDay(today.subtract({ days: limits.daysBehind }), timeZone),
    to: startOfDay(today.add({ days: limits.daysAhead + 1 }), timeZone),
  };
}

/** Two spare days keep the served window full as it slides on between two full listings. */
export function cachedWindow(served: Period): Period {
  return { from: served.from, to: after(served.to, 2 * DAY) };
}

/** What is left of a cached window once the days that may no longer be kept are cut off. */
export function remainder(window: Period, served: Period): Period {
  return overlap(window, cachedWindow(served)) ?? { from: served.from, to: served.from };
}

/** The part of a range that is cached. */
export function covered(coverage: Period, asked: OpenPeriod): Period {
  const period = overlap(coverage, asked);
  if (!period) throw new OutsideCoverage(coverage);
  return period;
}
