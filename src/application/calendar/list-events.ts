import { hash } from 'node:crypto';
import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { Principal, TenantPrincipal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import type { CalendarEvent } from '../../domain/calendar/calendar-event.js';
import { covered } from '../../domain/calendar/window.js';
import { requireMemberOrScope, requireReach } from '../../domain/connection/permissions.js';
import { Unavailable } from '../../domain/refusal.js';
import { readPeriod } from '../../domain/time.js';
import { reach } from '../connection/reach.js';
import { pageFrom, sliceFor, type Page, type PageRequest } from '../paging.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { EventsMemory, type Source } from './events-memory.js';
import { openCache, type CacheState } from './open-cache.js';

const MAX_ATTEMPTS = 10;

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

/** A repeated read costs no query here, and a new one of a known cache costs one. */
@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  private readonly memory = new EventsMemory();

  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  async execute({ principal, connectionId, request, stamp }: ListEvents): Promise<RenderedEvents> {
    requireMemberOrScope(principal, 'calendar:read');
    let source = this.memory.source(principal.tenantId, connectionId, stamp, this.clock.now());
    if (source) requireReach(principal, source.owner, 'calendar:read');
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt += 1) {
      source ??= await this.open(principal, connectionId);
      const known = this.memory.answer(source, request);
      if (known) return known;
      const answer = await render(source, request);
      if (answer) {
        this.memory.keepAnswer(source, request, answer);
        return answer;
      }
      // A sync or a Disconnect has come in between.
      source = null;
    }
    throw new Unavailable();
  }

  private async open(principal: TenantPrincipal, connectionId: string): Promise<Source> {
    const source = await this.transactions.read(originOf(principal), async (tx) => {
      const connection = await reach(tx, principal, connectionId, 'calendar:read');
      const cache = await openCache(tx, connection, this.clock.now());
      return { ...cache, owner: connection.owner, reader: await tx.eventCache.reader(cache.copy) };
    });
    this.memory.keepSource(principal.tenantId, source);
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
