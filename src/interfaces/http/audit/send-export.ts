import { pipeline } from 'node:stream/promises';
import { stringify } from 'csv-stringify';
import type { Response } from 'express';
import type { AuditExport } from '../../../application/audit/exporting/export-audit.js';
import { untilReaderLeaves } from '../until-reader-leaves.js';

const CSV = {
  // Excel takes a file for UTF-8 only if it has the mark.
  bom: true,
  header: true,
  record_delimiter: 'windows',
  escape_formulas: true,
  cast: { date: (at: Date) => at.toISOString() },
  columns: {
    position: 'position',
    at: 'at',
    kind: 'kind',
    action: 'action',
    outcome: 'outcome',
    'actor.kind': 'actorKind',
    'actor.id': 'actorId',
    'actor.via': 'actorVia',
    'target.kind': 'targetKind',
    'target.id': 'targetId',
    requestId: 'requestId',
    status: 'status',
    durationMs: 'durationMs',
    summary: 'summary',
    reason: 'reason',
    count: 'count',
    actorName: 'actorName',
    viaName: 'viaName',
    targetName: 'targetName',
  },
} as const;

const CHUNK_LENGTH = 64 * 1024;

/** At the reader's pace. A failure half-way cuts the connection, so a part never passes for the whole. */
export async function sendExport(response: Response, exported: AuditExport): Promise<void> {
  response.attachment(`audit.${exported.format}`);
  await untilReaderLeaves(
    exported.format === 'csv'
      ? pipeline(exported.items, stringify(CSV), response.type('text/csv'))
      : pipeline(jsonLines(exported.items), response.type('application/x-ndjson')),
  );
}

export async function* jsonLines(items: AsyncIterable<object>): AsyncGenerator<string> {
  let chunk = '';
  for await (const item of items) {
    chunk += `${JSON.stringify(item)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
