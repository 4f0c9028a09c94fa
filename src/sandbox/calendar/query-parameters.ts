import { z } from 'zod';
import { describeIssues } from '../invalid-input.js';
import { calendarRefusal } from './calendar-error.js';

export const flagSchema = z
  .enum(['true', 'false'])
  .transform((text) => text === 'true')
  .optional();

export const countSchema = z.coerce.number().int().positive().optional();

export const momentSchema = z.iso
  .datetime({ offset: true, error: 'expected an RFC 3339 time with an offset' })
  .transform((text) => Date.parse(text))
  .optional();

export function parseParameters<Output>(schema: z.ZodType<Output>, parameters: unknown): Output {
  const result = schema.safeParse(parameters);
  if (!result.success) throw calendarRefusal('invalid', describeIssues(result.error));
  return result.data;
}
