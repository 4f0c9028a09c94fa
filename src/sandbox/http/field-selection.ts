/** The names that are wanted of an object, each with what is wanted of its value. */
export type Selection = ReadonlyMap<string, Selection | 'all'>;

type Draft = Map<string, Draft | 'all'>;

const NAME = /^(?:\*|[\w-]+)$/;
const DEEPEST = 100;

/** Reads Google's `fields`, such as `etag,items(id,start/date)`. Null if it is malformed. */
export function parseSelection(text: string): Selection | null {
  const tokens = (text.match(/[,/()]|[^\s,/()]+/g) ?? []).reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() === token;

  function readList(into: Draft, depth: number): boolean {
    do {
      if (!readPath(into, depth)) return false;
    } while (take(','));
    return true;
  }

  function readPath(into: Draft, depth: number): boolean {
    const name = tokens.pop() ?? '';
    if (!NAME.test(name) || depth > DEEPEST) return false;
    const known = into.get(name);
    const inner: Draft = known === undefined || known === 'all' ? new Map<string, 'all'>() : known;
    if (known === undefined) into.set(name, inner);
    if (take('/')) return readPath(inner, depth + 1);
    if (take('(')) return readList(inner, depth + 1) && take(')');
    into.set(name, 'all');
    return true;
  }

  const root: Draft = new Map();
  return readList(root, 0) && tokens.length === 0 ? root : null;
}

/** A selection applies to each item of a list. An item that has none of it stays, empty. */
export function select(value: unknown, selections: readonly (Selection | 'all')[]): unknown {
  if (typeof value !== 'object' || !value || !selections.every(isPartial)) return value;
  if (Array.isArray(value)) return value.map((item) => select(item, selections));
  const selected: Record<string, unknown> = {};
  for (const name of Object.keys(value)) {
    const wanted: (Selection | 'all')[] = [];
    for (const one of selections) {
      const [named, any] = [one.get(name), one.get('*')];
      if (named) wanted.push(named);
      if (any) wanted.push(any);
    }
    if (wanted.length > 0) selected[name] = select((value as typeof selected)[name], wanted);
  }
  return selected;
}

function isPartial(selection: Selection | 'all'): selection is Selection {
  return selection !== 'all';
}
