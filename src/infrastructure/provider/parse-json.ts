import { stepPaced } from '../../application/pace.js';
import type { Steps } from '../../domain/steps.js';

/** A usual page of events is smaller, and takes a few milliseconds. */
const PARSED_AT_ONCE = 1024 * 1024;
/** The answer, its list, and an item of that. */
const ITEM_DEPTH = 3;
const [QUOTE, BACKSLASH, OPEN_BRACE, OPEN_BRACKET, CLOSE_BRACE, CLOSE_BRACKET] =
  Buffer.from('"\\{[}]');
const UTF8 = new TextDecoder();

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
  if (body.length <= PARSED_AT_ONCE) return parseJson(UTF8.decode(body));
  return stepPaced(itemByItem(body)).catch(() => undefined);
}

/**
 * JSON.parse reads each item, and then the frame, in which `[n]` stands for the nth. So it judges
 * every byte. The library for this, json-ext, takes a text that is cut short for a whole one.
 */
function* itemByItem(json: Buffer): Steps<unknown> {
  const items: unknown[] = [];
  let [frame, depth, from] = ['', 0, 0];
  for (let at = 0; at < json.length; at += 1) {
    const byte = json[at];
    if (byte === QUOTE) {
      at = endOfString(json, at);
    } else if ((byte === OPEN_BRACE || byte === OPEN_BRACKET) && ++depth === ITEM_DEPTH) {
      frame += `${json.toString('utf8', from, at)}[${items.length}]`;
      from = at;
    } else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && depth-- === ITEM_DEPTH) {
      items.push(JSON.parse(json.toString('utf8', from, at + 1)));
      from = at + 1;
      yield;
    }
  }

  const answer: unknown = JSON.parse((frame + json.toString('utf8', from)).replace(/^\uFEFF/, ''));
  for (const list of isContainer(answer) ? Object.values(answer).filter(isContainer) : []) {
    for (const [key, value] of Object.entries(list))
      if (Array.isArray(value)) list[key] = items[value[0] as number];
  }
  return answer;
}

function endOfString(json: Buffer, start: number): number {
  let at = start + 1;
  while (at < json.length && json[at] !== QUOTE) at += json[at] === BACKSLASH ? 2 : 1;
  return at;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
