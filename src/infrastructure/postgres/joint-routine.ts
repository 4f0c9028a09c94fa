import { Unavailable } from '../../domain/refusal.js';
import { Batcher } from './batcher.js';
import { inCamelCase } from './camel-case.js';
import { SCHEMA } from './orm.js';

const GATHERING = {
  lingerMs: 10,
  // A routine that catches an error opens a subtransaction, and PostgreSQL slows down past 64.
  largest: 32,
};

type Fields = Record<string, unknown>;
type Outcome<Row> = { readonly rows: Row[] } | { readonly error: unknown };

/** Runs one statement, outside any transaction. */
export interface Statements {
  all<Row>(text: string, values: unknown[]): Promise<Row[]>;
}

/**
 * A routine of the database whose calls share a statement, whichever tenants they are for. A small
 * statement's cost is mostly its trip and its commit. So that no tenant can hold up the others,
 * the routine has to enter its own tenant, do little, and wait for no lock.
 */
export class JointRoutine<Row> {
  private readonly text: string;
  private readonly batcher = new Batcher(
    (calls: (readonly unknown[])[]) => this.callAll(calls),
    GATHERING,
  );

  /** @param types Those of its arguments, in SQL. */
  constructor(
    private readonly statements: Statements,
    name: string,
    private readonly types: readonly string[],
  ) {
    // If the planner saw how long the lists are, it would plan a prepared statement anew each time.
    const lists = types.map((type, index) => `(select $${index + 1}::${type}[])`).join();
    const names = types.map((_, index) => `a${index}`).join();
    this.text = `select call, result.* from unnest(${lists}) with ordinality as calls (${names}, call),
      ${SCHEMA}.${name}(${names}) as result`;
  }

  /** Its rows, with their columns in camelCase. */
  async call(...values: unknown[]): Promise<Row[]> {
    return rowsOf(await this.batcher.ask(values));
  }

  /** For a call that is too large to make others wait. */
  async callAlone(...values: unknown[]): Promise<Row[]> {
    return (await this.callAll([values])).flatMap(rowsOf);
  }

  private async callAll(calls: readonly (readonly unknown[])[]): Promise<Outcome<Row>[]> {
    try {
      const lists = this.types.map((_, index) => calls.map((values) => values[index]));
      const outcomes = calls.map(() => ({ rows: [] as Row[] }));
      for (const { call, ...row } of await this.statements.all<Fields>(this.text, lists))
        outcomes[Number(call) - 1]?.rows.push(inCamelCase(row) as Row);
      return outcomes;
    } catch (error) {
      if (calls.length === 1 || error instanceof Unavailable) return calls.map(() => ({ error }));
      // One call's fault must not be the others'.
      const each = [];
      for (const values of calls) each.push(...(await this.callAll([values])));
      return each;
    }
  }
}

function rowsOf<Row>(outcome: Outcome<Row>): Row[] {
  if ('error' in outcome) throw outcome.error;
  return outcome.rows;
}
