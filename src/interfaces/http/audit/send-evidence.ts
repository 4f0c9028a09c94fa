import { PassThrough, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ReadableStream as WebStream } from 'node:stream/web';
import type { Response } from 'express';
import type { Evidence } from '../../../application/audit/exporting/export-evidence.js';
import { untilReaderLeaves } from '../until-reader-leaves.js';
import { jsonLines } from './send-export.js';

/** So many entries stay well under the 4 GB of a plain ZIP, which more programs can open. */
const FITS_A_PLAIN_ZIP = 2_000_000;

/** At the reader's pace. A failure half-way cuts the connection, and leaves a ZIP that does not open. */
export async function sendEvidence(
  response: Response,
  { period, entries, files }: Evidence,
): Promise<void> {
  const { TextReader, ZipWriter } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  const day = (instant: Date): string => instant.toISOString().slice(0, 10);
  response.attachment(`evidence-${day(period.from)}-${day(period.to)}.zip`);

  const body = new PassThrough();
  const zip = new ZipWriter(Writable.toWeb(body) as WritableStream, {
    useWebWorkers: false,
    zip64: entries > FITS_A_PLAIN_ZIP,
    dataDescriptorSignature: true,
  });
  const write = async (): Promise<void> => {
    for await (const file of files) {
      await zip.add(
        file.name,
        'text' in file
          ? new TextReader(file.text)
          : (WebStream.from(encoded(file.entries)) as ReadableStream),
      );
    }
    await zip.close();
  };

  write().catch((error: unknown) => body.destroy(error as Error));
  await untilReaderLeaves(pipeline(body, response));
}

async function* encoded(entries: AsyncIterable<object>): AsyncGenerator<Uint8Array> {
  for await (const chunk of jsonLines(entries)) yield Buffer.from(chunk);
}
