import { type Kysely, type QueryResult, sql } from 'kysely';
import { mapPaced } from '../../application/pace.js';
import { inCamelCase } from './camel-case.js';
import { rethrowOutage } from './outage.js';

/** Plain SQL as tagged templates. Values travel as parameters, and columns come back in camelCase. */
export class Sql {
  constructor(private readonly executor: Kysely<object>) {}

  async all<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row[]> {
    const { rows } = await this.execute<Record<string, unknown>>(text, values);
    return (await mapPaced(rows, inCamelCase)) as Row[];
  }

  async maybe<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row | null> {
    return (await this.all<Row>(text, ...values))[0] ?? null;
  }

  async one<Row>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row> {
    const row = await this.maybe<Row>(text, ...values);
    if (!row) throw new Error(`No row came back from: ${text.join('?').trim()}`);
    return row;
  }

  /** Returns the number of rows affected. */
  async run(text: TemplateStringsArray, ...values: unknown[]): Promise<number> {
    return Number((await this.execute(text, values)).numAffectedRows ?? 0);
  }

  /** Waits for everyone else who locked this name, and holds it until the transaction ends. */
  async lock(name: string): Promise<void> {
    await this.run`select pg_advisory_xact_lock(hashtextextended(${`grantkeeper ${name}`}, 0))`;
  }

  private execute<Row>(text: TemplateStringsArray, values: unknown[]): Promise<QueryResult<Row>> {
    return sql<Row>(text, ...values)
      .execute(this.executor)
      .catch(rethrowOutage);
  }
}

/** A part of a statement, to be placed in another. */
export const fragment = sql;
