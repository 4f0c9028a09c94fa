import { SCHEMA } from './orm.js';
import { fragment, type Sql } from './sql.js';

/** Functions of the database that take a list and return nothing, so that many can go in one statement. */
export interface Routines {
  call(name: string, items: readonly object[]): Promise<void>;
}

export function routinesOver(sql: Sql): Routines {
  return {
    async call(name, items) {
      if (items.length > 0)
        await sql.run`select ${fragment.id(SCHEMA, name)}(${JSON.stringify(items)})`;
    },
  };
}

/** Keeps the calls for later, each routine once with all its items. */
export class CollectedRoutines implements Routines {
  private readonly calls = new Map<string, object[]>();

  static merge(all: readonly CollectedRoutines[]): CollectedRoutines {
    const merged = new CollectedRoutines();
    for (const { calls } of all) for (const [name, items] of calls) merged.add(name, items);
    return merged;
  }

  call(name: string, items: readonly object[]): Promise<void> {
    this.add(name, items);
    return Promise.resolve();
  }

  /** Pairs of a name and its items, in the order of their first calls. */
  toJSON(): [string, object[]][] {
    return [...this.calls];
  }

  /** The same as terms of a select list, whose values follow `$1`. */
  toSql(): { terms: string[]; values: string[] } {
    return {
      terms: [...this.calls.keys()].map((name, index) => `${SCHEMA}.${name}($${index + 2})`),
      values: [...this.calls.values()].map((items) => JSON.stringify(items)),
    };
  }

  private add(name: string, items: readonly object[]): void {
    const known = this.calls.get(name);
    if (known) known.push(...items);
    else if (items.length > 0) this.calls.set(name, [...items]);
  }
}
