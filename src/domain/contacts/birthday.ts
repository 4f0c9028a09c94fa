import type { Temporal } from 'temporal-polyfill';
import { InvalidRequest } from '../refusal.js';

/** Any part may be unknown. Some have only a text, such as "in spring". */
export interface Birthday {
  readonly year: number | null;
  readonly month: number | null;
  readonly day: number | null;
  readonly text: string | null;
}

const DAYS_IN_MONTH = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Null if nothing is known. */
export function birthdayOf(parts: Partial<Birthday>): Birthday | null {
  const { year = null, month = null, day = null, text = null } = parts;
  return (year ?? month ?? day ?? text) === null ? null : { year, month, day, text };
}

export function requirePossible({ year, month, day }: Birthday): void {
  if (day === null) return;
  if (month === null) throw new InvalidRequest('birthday.month', 'is required with a day');
  const lacksLeapDay =
    year !== null && month === 2 && new Date(Date.UTC(year, 1, 29)).getUTCMonth() !== 1;
  if (day > (lacksLeapDay ? 28 : (DAYS_IN_MONTH[month - 1] ?? 0))) {
    throw new InvalidRequest('birthday.day', 'names a day that this month does not have');
  }
}

/** Whose birthdays a day has. 29 February is kept on the 28th in a year that lacks it. */
export function birthdaysOn({
  month,
  day,
  inLeapYear,
}: Temporal.PlainDate): { month: number; day: number }[] {
  const standsIn = month === 2 && day === 28 && !inLeapYear;
  return standsIn
    ? [
        { month, day },
        { month, day: 29 },
      ]
    : [{ month, day }];
}
