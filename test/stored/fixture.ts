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
  underWay?: UnderWay;
}

/** What had been begun and was not finished when the service stopped. */
export interface UnderWay {
  /** Rows of the job queue's own table. */
  jobs: { id: string; name: string }[];
  /** What Google knew then. */
  accounts: {
    email: string;
    grants: { refreshToken: string; scopes: string[] }[];
    events: object[];
  }[];
  /** Browsers that were half-way through something, and a part of the URL at which each goes on. */
  visits: { cookie: string; path: string; next: string }[];
  /** A member who had signed in with this Google account. */
  linked: { tenantId: string; memberId: string; account: string };
  /** What the jobs are to bring about. */
  awaited: {
    token: string;
    path: string;
    calendarId: string;
    failing: { token: string; path: string };
    importer: string;
    endedAccount: string;
    erasedObject: string;
  };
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

/** For what only the upgrade from the first release has to do. */
export function isOfFirstRelease({ migrations }: Fixture): boolean {
  return !('0015-makers' in migrations);
}
