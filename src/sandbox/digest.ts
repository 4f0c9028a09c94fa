import { createHash } from 'node:crypto';

/** Short enough to put in a token. */
export function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
