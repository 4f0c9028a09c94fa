import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { OpenCache } from '../../../domain/calendar/cache-state.js';
import { MINUTE } from '../../../domain/time.js';
import { FairCache } from '../../fair-cache.js';
import type { PageRequest } from '../../paging.js';
import type { CacheReader } from '../ports/cache-readers.js';

const MAX_ANSWER_BYTES = 64 * 1024 * 1024;
const TENANT_SHARE = MAX_ANSWER_BYTES / 4;
const MAX_SOURCES = 20_000;
const MAX_QUESTIONS = 20_000;
/** What a Disconnect has made unreachable also leaves the memory within this time. */
const KEPT_FOR = { ttl: 15 * MINUTE, ttlAutopurge: true };

/** A connection's cache, opened, with all that it takes to read from it without a transaction. */
export interface Source extends OpenCache {
  /** Says whose connection was asked for, and which of its calendars. */
  readonly name: string;
  readonly tenantId: string;
  readonly reader: CacheReader;
}

/** What this process remembers of events. It is given out only under a stamp that is still current. */
export class EventsMemory {
  private readonly sources = new LRUCache<string, Source>({ max: MAX_SOURCES, ...KEPT_FOR });
  private readonly answers = new FairCache<RenderedEvents & { readonly edition: string }>({
    size: MAX_ANSWER_BYTES,
    share: TENANT_SHARE,
    // A small buffer is a part of a larger one, which it keeps alive.
    sizeOf: ({ json }) => Math.max(json.length, Math.min(json.buffer.byteLength, 8192)) + 1024,
  });
  /** Those that have come once. Many never come again, such as a range that begins now. */
  private readonly asked = new LRUCache<string, true>({ max: MAX_QUESTIONS });

  source(name: string, stamp: string | null, now: Date): Source | null {
    const source = this.sources.get(name);
    return source?.reader.stamp === stamp && now < source.validUntil ? source : null;
  }

  keepSource(source: Source): void {
    this.sources.set(source.name, source);
  }

  answer(source: Source, request: EventsRequest): RenderedEvents | undefined {
    const known = this.answers.get(source.tenantId, questionOf(source, request));
    return known?.edition === editionOf(source) ? known : undefined;
  }

  /** From the second time that its question is asked. It takes the place of the answer before. */
  keepAnswer(source: Source, request: EventsRequest, answer: RenderedEvents): void {
    const question = questionOf(source, request);
    const mark = hash('sha256', question, 'base64');
    if (this.asked.get(mark))
      this.answers.set(source.tenantId, question, { ...answer, edition: editionOf(source) });
    else this.asked.set(mark, true);
  }
}

function questionOf({ name }: Source, { from, to, limit, cursor }: EventsRequest): string {
  return JSON.stringify([name, from, to, limit, cursor]);
}

function editionOf({ copy, reader, validUntil }: Source): string {
  return `${copy.generation} ${reader.stamp} ${validUntil.getTime()}`;
}

export interface EventsRequest extends PageRequest {
  /** Default: the connection's first. */
  readonly calendarId?: string;
  readonly from?: string;
  readonly to?: string;
}

/** An EventList as JSON, which is how its events are stored. */
export interface RenderedEvents {
  readonly json: Buffer;
  readonly digest: string;
}
