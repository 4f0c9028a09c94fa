import { createHash } from 'node:crypto';

/** An entry's hash as docs/audit-format.md describes it, without the product's code or library. */
export function hashOf(entry: object): string {
  const sorted = (value: any) =>
    value === null || typeof value !== 'object' || Array.isArray(value)
      ? value
      : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  const canonical = JSON.stringify({ ...entry, hash: undefined }, (_, value) => sorted(value));
  return createHash('sha256').update(canonical).digest('hex');
}

/** What a forger does: makes every position and hash fit again. */
export function recompute(entries: any[]): any[] {
  let prevHash: string | null = null;
  return entries.map((entry, index) => {
    const content = { ...entry, position: index + 1, prevHash };
    prevHash = hashOf(content);
    return { ...content, hash: prevHash };
  });
}

export const entriesOf = (jsonl: string): any[] =>
  jsonl
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const toJsonl = (entries: any[]): string =>
  entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
