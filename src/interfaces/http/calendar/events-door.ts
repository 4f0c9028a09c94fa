import type { IncomingMessage, ServerResponse } from 'node:http';
import { parse } from 'node:querystring';
import { Injectable } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { LRUCache } from 'lru-cache';
import { ListEvents } from '../../../application/calendar/reading/list-events.js';
import { Settings } from '../../../application/log/ports/settings.js';
import { onBehalfOf } from '../../../application/next-turn.js';
import { UUID_PATTERN } from '../../../domain/uuid.js';
import type { Door } from '../door.js';
import { validated } from '../input/input-pipe.js';
import { Admission } from '../pipeline/admission.js';
import { bearerOf, Callers } from '../pipeline/callers.js';
import { Problems } from '../pipeline/problems.js';
import { type KnownRequest, RequestContext, tenantOf } from '../pipeline/request-context.js';
import { securityHeaders } from '../pipeline/security-headers.js';
import { sendWithETag } from '../send-with-etag.js';
import { EventsQuery } from './inputs.js';

const ROUTE = { path: '/api/v1/connections/:id/events' };
const TARGET = new RegExp(`^/api/v1/connections/(${UUID_PATTERN})/events(?:\\?([^#]*))?$`);

interface Read {
  readonly token: string;
  readonly connectionId: string;
  readonly range: EventsQuery;
}

/**
 * Express and Nest cost more than a read from memory does, so the usual read of events takes the
 * pipeline's steps without them. Any other, such as one with a cookie or a faulty query, goes to
 * the controller.
 */
@Injectable()
export class EventsDoor implements Door {
  private readonly secure: ReturnType<typeof securityHeaders>;
  /** Clients repeat their ranges, and validating one costs more than answering it. */
  private readonly ranges = new LRUCache<string, { range: EventsQuery | null }>({
    maxSize: 500_000,
    sizeCalculation: (_, query) => query.length + 100,
    memoMethod: (query) => ({ range: rangeIn(query) }),
  });

  constructor(
    private readonly context: RequestContext,
    private readonly admission: Admission,
    private readonly callers: Callers,
    private readonly queries: QueryBus,
    private readonly problems: Problems,
    settings: Settings,
  ) {
    this.secure = securityHeaders(settings);
  }

  enter(plain: IncomingMessage, response: ServerResponse): boolean {
    const read = this.readIn(plain);
    if (!read) return false;
    const request = this.context.begin(plain, response);
    request.route = ROUTE;
    this.secure(request, response, () => {
      this.answer(request, response, read).catch((error: unknown) =>
        this.problems.answer(error, request, response),
      );
    });
    return true;
  }

  private readIn(request: IncomingMessage): Read | null {
    const [, connectionId, query = ''] = TARGET.exec(request.url ?? '') ?? [];
    const token = connectionId && request.method === 'GET' && bearerOf(request);
    if (!token) return null;
    const { range } = this.ranges.memo(query);
    return range && { token, connectionId, range };
  }

  private async answer(request: KnownRequest, response: ServerResponse, read: Read): Promise<void> {
    const { token, connectionId, range } = read;
    this.admission.admit(response);
    const caller = await this.callers.identify(request, response, token, connectionId);
    const { json, digest } = await onBehalfOf(tenantOf(request), () =>
      this.queries.execute(new ListEvents(caller, connectionId, range, request.stamp)),
    );
    sendWithETag(response, 'application/json', json, digest);
  }
}

/** Null if it has anything that the controller would refuse or ignore. */
function rangeIn(query: string): EventsQuery | null {
  try {
    return Object.freeze(validated(EventsQuery, { ...parse(query) }));
  } catch {
    return null;
  }
}
