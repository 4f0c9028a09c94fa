import { randomBytes } from 'node:crypto';
import pg from 'pg';

export type Query = (text: string, values?: unknown[]) => Promise<any[]>;

export interface TestDatabase {
  runtimeUrl: string;
  migrationUrl: string;
  superuserUrl: string;
  /** As the superuser, past row security. */
  query: Query;
  drop(): Promise<void>;
}

export async function withClient<T>(url: string, work: (query: Query) => Promise<T>): Promise<T> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return await work(async (text, values) => (await client.query(text, values)).rows);
  } finally {
    await client.end();
  }
}

export async function createDatabase({ migrated = true } = {}): Promise<TestDatabase> {
  const server = JSON.parse(process.env.TEST_POSTGRES!);
  const name = `test_${randomBytes(6).toString('hex')}`;
  const onServer = (text: string) => withClient(server.superuserUrl, (query) => query(text));
  await onServer(
    `create database ${name} owner grantkeeper_migrator template ${migrated ? 'migrated' : 'template1'}`,
  );

  const [runtimeUrl, migrationUrl, superuserUrl] = [
    'runtimeUrl',
    'migrationUrl',
    'superuserUrl',
  ].map((role) => Object.assign(new URL(server[role]), { pathname: name }).href);
  const pool = new pg.Pool({ connectionString: superuserUrl, max: 2 }).on('error', () => {});
  return {
    runtimeUrl,
    migrationUrl,
    superuserUrl,
    query: async (text, values) => (await pool.query(text, values)).rows,
    async drop() {
      await pool.end();
      await onServer(`drop database ${name} with (force)`);
    },
  };
}

/** Every table, in any schema, in which some row holds this text. */
export async function tablesMentioning(query: Query, text: string): Promise<string[]> {
  const tables = await query(`
    select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname not in ('pg_catalog', 'information_schema') order by 1`);
  const found = [];
  for (const { name } of tables) {
    const rows = await query(`select from ${name} t where strpos(t::text, $1) > 0 limit 1`, [text]);
    if (rows.length > 0) found.push(name);
  }
  return found;
}
