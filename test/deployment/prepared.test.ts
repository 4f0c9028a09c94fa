import pg from 'pg';
import { PreparedStatements } from '../../src/infrastructure/postgres/prepared.js';
import { createDatabase } from '../support/database.js';

const PREPARED = 'select count(*)::int from pg_prepared_statements';

let database: Awaited<ReturnType<typeof createDatabase>>;
let pool: pg.Pool;
let statements: PreparedStatements;

beforeAll(async () => (database = await createDatabase()));
afterAll(() => database.drop());
beforeEach(() => {
  pool = new pg.Pool({ connectionString: database.superuserUrl, max: 1 });
  statements = new PreparedStatements(pool);
});
afterEach(() => pool.end());

it('prepares each statement once on a connection of its own', async () => {
  for (const number of [1, 2])
    expect(await statements.all('select $1::int as number', [number])).toEqual([{ number }]);
  expect((await pool.query(PREPARED)).rows).toEqual([{ count: 1 }]);
});

it('still answers when the session has lost the statement', async () => {
  await statements.all('select $1::int as number', [1]);
  await pool.query('deallocate all');
  for (const number of [2, 3])
    expect(await statements.all('select $1::int as number', [number])).toEqual([{ number }]);
});

it('still answers when a migration has added a column', async () => {
  await pool.query('create table grown as select 1 as a');
  await statements.all('select * from grown where a = $1', [1]);
  await pool.query('alter table grown add b int default 2');
  expect(await statements.all('select * from grown where a = $1', [1])).toEqual([{ a: 1, b: 2 }]);
});

it('passes on any other fault, and runs nothing twice', async () => {
  await pool.query('create sequence runs');
  await expect(statements.all(`select nextval('runs') / $1::int`, [0])).rejects.toThrow('by zero');
  expect(await statements.all('select last_value::int from runs', [])).toEqual([{ last_value: 1 }]);
});
