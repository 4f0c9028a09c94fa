import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import type { CalendarEvent } from '../../domain/calendar/calendar-event.js';
import { covered } from '../../domain/calendar/window.js';
import { requireMemberOrScope } from '../../domain/connection/permissions.js';
import { readPeriod } from '../../domain/time.js';
import { reach } from '../connection/reach.js';
import { paginate, type Page, type PageRequest } from '../paging.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { openCache, type CacheState } from './open-cache.js';

export interface EventsRequest extends PageRequest {
  readonly from?: string;
  readonly to?: string;
}

export type EventList = Page<CalendarEvent> & CacheState;

export class ListEvents extends Query<EventList> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
    readonly request: EventsRequest,
  ) {
    super();
  }
}

@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ principal, connectionId, request }: ListEvents): Promise<EventList> {
    requireMemberOrScope(principal, 'calendar:read');
    return this.transactions.read(originOf(principal), async (tx) => {
      const connection = await reach(tx, principal, connectionId, 'calendar:read');
      const { copy, timeZone, ...state } = await openCache(tx, connection, this.clock.now());
      const period = covered(state.coverage, readPeriod(request, timeZone));

      const { items, nextCursor } = await paginate(
        request,
        (slice) => tx.eventCache.list(copy, period, slice),
        ({ place }) => place,
      );
      return { items: items.map(({ event }) => event), nextCursor, ...state };
    });
  }
}
