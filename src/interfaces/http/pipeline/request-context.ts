import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Logger } from '../../../application/log/ports/logger.js';
import { Metrics } from '../../../application/operations/ports/metrics.js';
import type { Principal } from '../../../domain/access/principal.js';
import { callerAddress, Proxies } from '../caller-address.js';
import { UUID } from '../input/uuid.js';

/** What the pipeline learns of a request, whether or not it goes through Express. */
export interface KnownRequest extends IncomingMessage {
  requestId: string;
  ip: string | undefined;
  route?: { path?: string };
  principal?: Principal;
  stamp?: string | null;
}

export type ContextualRequest = Request & KnownRequest;

@Injectable()
export class RequestContext {
  constructor(
    private readonly logger: Logger,
    private readonly metrics: Metrics,
    private readonly proxies: Proxies,
  ) {}

  /** Gives the request its id and its address, and logs and counts it when it ends. */
  begin(plain: IncomingMessage, response: ServerResponse): KnownRequest {
    const given = plain.headers['x-request-id'];
    const id = typeof given === 'string' && UUID.test(given) ? given : randomUUID();
    const request = plain as KnownRequest;
    request.requestId = id.toLowerCase();
    // Express has a getter of this name.
    Object.defineProperty(request, 'ip', { value: callerAddress(request, this.proxies) });
    response.setHeader('X-Request-Id', id).setHeader('Cache-Control', 'no-store');

    const began = performance.now();
    response.on('close', () => {
      const { method = '', requestId } = request;
      // The pattern and not the URL, which holds whatever the caller put there.
      const route = routeOf(request);
      const status = response.writableFinished ? response.statusCode : null;
      const durationMs = Math.round(performance.now() - began);
      const tenantId = tenantOf(request);
      this.metrics.requestServed({ method, route, status, durationMs });
      this.logger.info({ requestId, method, route, status, durationMs, tenantId }, 'request');
    });
    return request;
  }
}

export function tenantOf({ principal }: KnownRequest): string | undefined {
  return principal && 'tenantId' in principal ? principal.tenantId : undefined;
}

export function routeOf(request: Pick<KnownRequest, 'route'>): string | null {
  return request.route?.path ?? null;
}
