import { hash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import {
  migrationNames,
  readMigration,
} from '../../src/infrastructure/postgres/migration-files.js';
import { toAnswer } from '../support/api.js';

export const FIXTURES = fileURLToPath(new URL('fixtures/', import.meta.url));

/** What one release stored, and what it answered from that. Every key and token in it is made up. */
export interface Fixture {
  at: string;
  env: Record<string, string>;
  /** By name, the digest of each migration that had run. */
  migrations: Record<string, string>;
  tables: Record<string, object[]>;
  answers: { token: string | null; path: string; status: number; body: unknown }[];
  /** For each kind of stored secret, a request that works only if it opens. */
  secrets: { token: string; method: string; path: string }[];
  audit: { export: string; checkpoint: object; keys: object };
}

export function migrationDigests(): Record<string, string> {
  return Object.fromEntries(
    migrationNames().map((name) => [name, hash('sha256', readMigration(name))]),
  );
}

export async function answerTo(url: string, token: string | null, path: string) {
  const { status, body } = await toAnswer(
    await fetch(url + path, { headers: token ? { authorization: `Bearer ${token}` } : {} }),
  );
  return { token, path, status, body };
}
