import { hash } from 'node:crypto';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import {
  originOf,
  type Principal,
  type TenantPrincipal,
} from '../../../domain/access/principal.js';
import { cacheAt, type CacheState } from '../../../domain/calendar/cache-state.js';
import type { CalendarEvent } from '../../../domain/calendar/calendar-event.js';
import { CalendarNotSelected } from '../../../domain/calendar/errors.js';
import { requireSelection } from '../../../domain/calendar/selection.js';
import { covered } from '../../../domain/calendar/window.js';
import { NoSuchConnection } from '../../../domain/connection/errors.js';
import { requireMemberOrScope, requireReach } from '../../../domain/connection/permissions.js';
import { Unavailable } from '../../../domain/refusal.js';
import { readPeriod } from '../../../domain/time.js';
import { Clock } from '../../log/ports/clock.js';
import { Readers } from '../../log/readers.js';
import { type Page, pageFrom, sliceFor } from '../../paging.js';
import { CacheReaders } from '../ports/cache-readers.js';
import {
  EventsMemory,
  type EventsRequest,
  type RenderedEvents,
  type Source,
} from './events-memory.js';

const MAX_ATTEMPTS = 10;
const OPENING = Buffer.from('{"items":[');
const COMMA = Buffer.from(',');

export type EventList = Page<CalendarEvent> & CacheState;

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

/** A repeated read costs no query here, a new one costs one, and the first after a sync two. */
@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  private readonly memory = new EventsMemory();

  constructor(
    private readonly caches: CacheReaders,
    private readonly readers: Readers,
    private readonly clock: Clock,
  ) {}

  async execute({ principal, connectionId, request, stamp }: ListEvents): Promise<RenderedEvents> {
    requireMemberOrScope(principal, 'calendar:read');
    const name = `${principal.tenantId} ${connectionId} ${request.calendarId ?? ''}`;
    let source = this.memory.source(name, stamp, this.clock.now());
    if (source) requireReach(principal, source.reader.basis.connection.owner, 'calendar:read');
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt += 1) {
      if (!source) {
        source = { ...(await this.open(principal, connectionId, request.calendarId)), name };
        this.memory.keepSource(source);
      }
      const known = this.memory.answer(source, request);
      const answer = known ?? (await render(source, request));
      if (answer) {
        if (!known) this.memory.keepAnswer(source, request, answer);
        await this.readers.note(
          originOf(principal),
          { kind: 'connection', id: connectionId },
          'events.read',
        );
        return answer;
      }
      // A sync or a Disconnect has come in between.
      source = null;
    }
    throw new Unavailable();
  }

  private async open(
    principal: TenantPrincipal,
    connectionId: string,
    calendarId?: string,
  ): Promise<Omit<Source, 'name'>> {
    const reader = await this.caches.open(principal.tenantId, connectionId, calendarId);
    if (!reader) throw new NoSuchConnection();
    const { connection, calendarRef } = reader.basis;
    requireReach(principal, connection.owner, 'calendar:read');
    requireSelection(connection);
    if (!calendarRef) throw new CalendarNotSelected();
    return { ...cacheAt(this.clock.now(), reader.basis), tenantId: principal.tenantId, reader };
  }
}

/** Null if the cache has changed since it was opened. */
async function render(source: Source, request: EventsRequest): Promise<RenderedEvents | null> {
  const { reader, copy, timeZone, syncedAt, stale, coverage } = source;
  const found = await reader.page(
    copy,
    covered(coverage, readPeriod(request, timeZone)),
    sliceFor(request),
  );
  if (!found) return null;
  const { items, nextCursor } = pageFrom(request, found, ({ place }) => place);
  const rest: Omit<EventList, 'items'> = { nextCursor, syncedAt, stale, coverage };
  const json = Buffer.concat([
    OPENING,
    ...items.flatMap((item, index) => (index === 0 ? [item.json] : [COMMA, item.json])),
    Buffer.from(`],${JSON.stringify(rest).slice(1)}`),
  ]);
  return { json, digest: hash('sha256', json, 'base64url') };
}
