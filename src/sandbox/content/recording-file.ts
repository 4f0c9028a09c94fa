import { z } from 'zod';
import { type EventInput, eventInputSchema } from '../calendar/event-resource.js';
import { InvalidInput, parseInput } from '../invalid-input.js';
import { type PersonInput, personInputSchema } from '../people/person-resource.js';
import { timeZoneSchema } from '../time-zone.js';

const eventsSchema = z.object({
  timeZone: timeZoneSchema.optional(),
  items: z.array(eventInputSchema).default([]),
});

const peopleSchema = z.object({ connections: z.array(personInputSchema).default([]) });

/** The People API names no kind, and leaves out an empty list. */
const PEOPLE_KEYS = ['connections', 'totalItems', 'totalPeople', 'nextPageToken', 'nextSyncToken'];

const envelopeSchema = z.looseObject({
  kind: z.string().optional(),
  items: z.unknown().optional(),
  error: z.unknown().optional(),
});

export interface RecordedEvents {
  readonly timeZone?: string;
  readonly items: readonly EventInput[];
}

export interface RecordedPeople {
  readonly connections: readonly PersonInput[];
}

/** Reads one saved answer of `events.list` or `people.connections.list`. */
export function readRecordedAnswer(text: string): RecordedEvents | RecordedPeople {
  const json = parseJson(text.trim());
  const { kind, items, error, ...rest } = envelopeSchema.safeParse(json).data ?? {};
  if (error !== undefined) throw notAnAnswer('it holds an error');
  if (kind === undefined && items === undefined) {
    if (PEOPLE_KEYS.some((key) => key in rest)) return parseInput(peopleSchema, json);
    throw notAnAnswer('it has no list of "items" or "connections"');
  }
  if (kind !== undefined && kind !== 'calendar#events') throw notAnAnswer(`its kind is ${kind}`);
  return parseInput(eventsSchema, json);
}

function parseJson(text: string): unknown {
  if (text === '') throw notAnAnswer('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw notAnAnswer(`it is not JSON (${(error as SyntaxError).message})`);
  }
}

function notAnAnswer(cause: string): InvalidInput {
  return new InvalidInput(
    `expected a saved answer of events.list or people.connections.list, but ${cause}.`,
  );
}
