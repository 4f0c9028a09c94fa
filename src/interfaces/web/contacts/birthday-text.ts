import type { Birthday } from '../../../domain/contacts/birthday.js';

export const MONTH_NAMES = Array.from({ length: 12 }, (_, month) =>
  new Date(Date.UTC(2000, month)).toLocaleString('en-GB', { month: 'long', timeZone: 'UTC' }),
);

export function birthdayText({ year, month, day, text }: Birthday): string {
  const date = [day, month && MONTH_NAMES[month - 1], year].filter(Boolean).join(' ');
  return date || (text ?? '');
}
