import { hash } from 'node:crypto';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { LRUCache } from 'lru-cache';
import type { Principal, TenantPrincipal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import type { CalendarEvent } from '../../domain/calendar/calendar-event.js';
import { covered } from '../../domain/calendar/window.js';
import type { Owner } from '../../domain/connection/events.js';
import { requireMemberOrScope, requireReach } from '../../domain/connection/permissions.js';
import { MINUTE, readPeriod } from '../../domain/time.js';
import { reach } from '../connection/reach.js';
import { pageFrom, sliceFor, type Page, type PageRequest } from '../paging.js';
import type { CacheReader } from '../ports/calendar-stores.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { openCache, type CacheState, type OpenCache } from './open-cache.js';

const MAX_ANSWER_BYTES = 64 * 1024 * 1024;
const MAX_OPEN_CACHES = 20_000;
/** What a Disconnect has made unreachable also leaves the memory within this time. */
const KEPT_FOR = { ttl: 15 * MINUTE, ttlAutopurge: true };

export interface EventsRequest extends PageRequest {
  readonly from?: string;
  readonly to?: string;
}

export type EventList = Page<CalendarEvent> & CacheState;

/** An EventList as JSON, which is how its events are stored. */
export interface RenderedEvents {
  readonly json: Buffer;
  readonly digest: string;
}

export class ListEvents extends Query<RenderedEvents> {
  /** @param stamp The connection's, read together with the credential. Without it nothing is reused. */
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
    readonly request: EventsRequest,
    readonly stamp: string | null = null,
  ) {
    super();
  }
}

interface Source extends OpenCache {
  readonly owner: Owner;
  readonly reader: CacheReader;
}

/** A repeated read costs no query here, and a new one of a known cache costs one. */
@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  private readonly sources = new LRUCache<string, Source>({ max: MAX_OPEN_CACHES, ...KEPT_FOR });
  private readonly answers = new LRUCache<string, RenderedEvents>({
    maxSize: MAX_ANSWER_BYTES,
    sizeCalculation: ({ json }) => json.length + 1024,
    ...KEPT_FOR,
  });

  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  async execute({ principal, connectionId, request, stamp }: ListEvents): Promise<RenderedEvents> {
    requireMemberOrScope(principal, 'calendar:read');
    const source =
      this.known(principal, connectionId, stamp) ?? (await this.open(principal, connectionId));
    const { from, to, limit, cursor } = request;
    const key = JSON.stringify([
      source.reader.stamp,
      source.validUntil.getTime(),
      from,
      to,
      limit,
      cursor,
    ]);
    const known = this.answers.get(key);
    if (known) return known;

    const answer = await render(source, request);
    // A sync or a Disconnect has come in between.
    if (!answer) return this.execute(new ListEvents(principal, connectionId, request));
    this.answers.set(key, answer);
    return answer;
  }

  private known(
    principal: TenantPrincipal,
    connectionId: string,
    stamp: string | null,
  ): Source | null {
    const source = this.sources.get(`${principal.tenantId} ${connectionId}`);
    if (source?.reader.stamp !== stamp || source.validUntil <= this.clock.now()) return null;
    requireReach(principal, source.owner, 'calendar:read');
    return source;
  }

  private async open(principal: TenantPrincipal, connectionId: string): Promise<Source> {
    const source = await this.transactions.read(originOf(principal), async (tx) => {
      const connection = await reach(tx, principal, connectionId, 'calendar:read');
      const cache = await openCache(tx, connection, this.clock.now());
      return { ...cache, owner: connection.owner, reader: await tx.eventCache.reader(cache.copy) };
    });
    this.sources.set(`${principal.tenantId} ${connectionId}`, source);
    return source;
  }
}

/** Null if the cache has changed since it was opened. */
async function render(source: Source, request: EventsRequest): Promise<RenderedEvents | null> {
  const { reader, timeZone, syncedAt, stale, coverage } = source;
  const found = await reader.page(
    covered(coverage, readPeriod(request, timeZone)),
    sliceFor(request),
  );
  if (!found) return null;
  const { items, nextCursor } = pageFrom(request, found, ({ place }) => place);
  const rest: Omit<EventList, 'items'> = { nextCursor, syncedAt, stale, coverage };
  const json = Buffer.from(
    `{"items":[${items.map((item) => item.json).join()}],${JSON.stringify(rest).slice(1)}`,
  );
  return { json, digest: hash('sha256', json, 'base64url') };
}
