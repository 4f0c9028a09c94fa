import { CsvError, parse } from 'csv-parse/sync';
import { readTextFile } from '../../../infrastructure/files/text-file.js';
import { OperatorError } from '../../../infrastructure/operator-error.js';
import { cellsOf, columnOf, headerFault, USUAL_HEADER, type Cells } from './token-columns.js';

const MAX_MEGABYTES = 50;
const DELIMITERS = [',', ';', '\t', '|'];
/** A spreadsheet may have a title and empty rows above its header. */
const HEADER_WITHIN = 20;

/** One row's cells by column, or why it has none. No message here repeats a cell, which may be a token. */
export type FileRow = { readonly line: number } & (
  { readonly cells: Cells } | { readonly fault: string }
);

export async function readTokenFile(path: string): Promise<FileRow[]> {
  const text = await readTextFile(path, MAX_MEGABYTES);
  if (text.trim() === '') throw new OperatorError(`${path} is empty.`);
  if (text.trimStart().startsWith('[')) {
    throw new OperatorError(
      `${path} is a JSON list. Give each object a line of its own, as \`jq -c '.[]'\` does.`,
    );
  }
  const rows = text.trimStart().startsWith('{') ? readJsonLines(text) : readCsv(path, text);
  if (rows.length === 0) throw new OperatorError(`${path} has a header and no rows.`);
  return rows;
}

function readJsonLines(text: string): FileRow[] {
  return text.split('\n').flatMap((json, index): FileRow[] => {
    const line = index + 1;
    if (json.trim() === '') return [];
    const fields = Object.entries(parseObject(json.trim()) ?? {});
    if (fields.length === 0) return [{ line, fault: 'It is not a JSON object on one line.' }];
    const names = fields.map(([name]) => name);
    const fault =
      headerFault(names, true) ??
      (fields.some(([name, value]) => columnOf(name) && value !== null && typeof value !== 'string')
        ? 'Each field must be text, or null.'
        : null);
    if (fault) return [{ line, fault }];
    return [
      {
        line,
        cells: cellsOf(
          names,
          fields.map(([, value]) => (typeof value === 'string' ? value : '')),
        ),
      },
    ];
  });
}

function parseObject(json: string): object | null {
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'object' ? value : null;
  } catch {
    return null;
  }
}

function readCsv(path: string, text: string): FileRow[] {
  const lines = text.split('\n', HEADER_WITHIN);
  const [header] = lines
    .flatMap((line, index) =>
      DELIMITERS.map((delimiter) => ({ delimiter, index, names: line.split(delimiter) })),
    )
    .filter(({ names }) => names.filter(columnOf).length > 1)
    .sort((a, b) => b.names.filter(columnOf).length - a.names.filter(columnOf).length);
  if (!header)
    throw new OperatorError(
      `${path} has no header. Its first row must name the columns: ${USUAL_HEADER}.`,
    );

  const body = text.split('\n').slice(header.index).join('\n');
  const [first, ...records] = recordsOf(path, body, header.delimiter, header.index);
  const names = first?.values ?? [];
  const fault = headerFault(names);
  if (fault) throw new OperatorError(`${path}, line ${header.index + 1}: ${fault}`);
  return records.map(({ line, values }) => {
    if (values.slice(names.length).some((value) => value.trim())) {
      return {
        line,
        fault:
          'It has more cells than the header. Put quotes around a cell that holds the delimiter.',
      };
    }
    if (names.slice(values.length).some((name) => columnOf(name) === 'member')) {
      return {
        line,
        fault: 'It ends before the member’s column, so whose grant it is cannot be told.',
      };
    }
    return { line, cells: cellsOf(names, values) };
  });
}

function recordsOf(
  path: string,
  text: string,
  delimiter: string,
  offset: number,
): { line: number; values: string[] }[] {
  const records: { line: number; values: string[] }[] = [];
  try {
    parse(text, {
      delimiter,
      trim: delimiter !== '\t',
      relax_column_count: true,
      relax_quotes: true,
      on_record: (values: string[], { lines }) => {
        if (values.some((value) => value.trim())) records.push({ line: offset + lines, values });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (records.at(-1)?.line ?? offset) + 1;
    throw new OperatorError(
      `${path} is not well-formed CSV from line ${line} on. Look for a quote that is not closed.`,
    );
  }
  return records;
}
