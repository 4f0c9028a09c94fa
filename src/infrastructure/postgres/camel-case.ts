type Fields = Record<string, unknown>;

/** The names of our own columns, of which there are few. */
const RENAMED = new Map<string, string>();

export function inCamelCase(row: Fields): Fields {
  const renamed: Fields = {};
  for (const column in row) renamed[RENAMED.get(column) ?? rename(column)] = row[column];
  return renamed;
}

function rename(column: string): string {
  const name = column.replace(/_(.)/g, (_, first: string) => first.toUpperCase());
  RENAMED.set(column, name);
  return name;
}
