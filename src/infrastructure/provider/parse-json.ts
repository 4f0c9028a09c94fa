import { parseChunked } from '@discoveryjs/json-ext';
import { paced } from '../../application/pace.js';

/** A usual page of events is smaller, and takes a few milliseconds. */
const PARSED_AT_ONCE = 1024 * 1024;
const PIECE = 32 * 1024;

/** Undefined unless it is JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The same for a whole answer, which may have many megabytes. */
export async function parseBody(body: Buffer): Promise<unknown> {
  if (body.length <= PARSED_AT_ONCE) return parseJson(new TextDecoder().decode(body));
  return parseChunked(paced(piecesOf(body))).catch(() => undefined);
}

/** As text: given bytes, the library would drop a U+FEFF that happens to begin a piece. */
function* piecesOf(body: Buffer): Generator<string> {
  const decoder = new TextDecoder();
  for (let at = 0; at < body.length; at += PIECE)
    yield decoder.decode(body.subarray(at, at + PIECE), { stream: at + PIECE < body.length });
}
