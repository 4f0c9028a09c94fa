import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { isToken } from '../../../application/access/tokens.js';
import { ForwardCall } from '../../../application/gateway/forward-call.js';
import { Logger } from '../../../application/log/ports/logger.js';
import { Metrics } from '../../../application/operations/ports/metrics.js';
import { VERBS } from '../../../domain/gateway/events.js';
import { providerOf } from '../../../domain/gateway/route.js';
import { Unavailable } from '../../../domain/refusal.js';
import { SECOND } from '../../../domain/time.js';
import type { Door } from '../door.js';
import { errorBody, HEADERS_TOO_LARGE, LOG_UNAVAILABLE, refusalOf } from './provider-errors.js';

const MAX_BODY_BYTES = 64 * 1024;
const BODY_DEADLINE = 10 * SECOND;

/** The providers' paths, however they are dressed up. `/calendar` alone is a page of ours. */
const PROVIDER_PATH =
  /^(\w+:\/\/[^/]*)?\/+((drive|gmail|github|v1|batch|upload|resumable|download)([/?%]|$)|calendar(\/|%2f)+[^/?])/i;
const ODD_PATH = /^[^/]|^[^?]*(\/\/|\/(\.|%2e){1,2}([/?;%]|$))/i;

/** What comes back is somebody's file, and must not run as a page of this origin. */
const OWN_HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "sandbox; default-src 'none'",
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
};

@Injectable()
export class GatewayDoor implements Door {
  constructor(
    private readonly commands: CommandBus,
    private readonly logger: Logger,
    private readonly metrics: Metrics,
  ) {}

  enter(request: IncomingMessage, response: ServerResponse): boolean {
    const { url = '' } = request;
    const isOurs =
      PROVIDER_PATH.test(url) || (ODD_PATH.test(url) && isToken('pass', tokenOf(request)));
    if (isOurs) this.serve(request, response);
    return isOurs;
  }

  overflow(start: string): string | null {
    // Of headers that came in pieces only the last piece is known, and the request may be ours.
    const [, target = ''] = /^[A-Z]+ (\S+)/.exec(start) ?? [];
    return !target || PROVIDER_PATH.test(target)
      ? errorBody(providerOf(target), HEADERS_TOO_LARGE)
      : null;
  }

  private serve(request: IncomingMessage, response: ServerResponse): void {
    const requestId = randomUUID();
    const began = performance.now();
    void this.forward(request, response, requestId)
      .catch((error: unknown) => this.refuse(request, response, requestId, error))
      .then(() => {
        // One name for all its paths, which hold whatever the caller put there.
        const served = {
          method: VERBS.find((verb) => verb === request.method) ?? 'other',
          route: 'gateway',
          status: response.writableEnded ? response.statusCode : null,
          durationMs: Math.round(performance.now() - began),
        };
        this.metrics.requestServed(served);
        this.logger.info({ requestId, ...served }, 'request');
      });
  }

  private async forward(
    request: IncomingMessage,
    response: ServerResponse,
    requestId: string,
  ): Promise<void> {
    const { method: verb = '', url: target = '', headers } = request;
    const hasBody = 'transfer-encoding' in headers || Number(headers['content-length']) > 0;
    const body = hasBody ? await bodyOf(request) : null;
    // The rest of that body is never read, so the connection cannot serve another request.
    if (body === 'unfit') response.shouldKeepAlive = false;
    await this.commands.execute(
      new ForwardCall(
        { verb, target, headers, body, requestId, token: tokenOf(request) },
        {
          body: response,
          begin: (status, given) =>
            response.writeHead(status, { ...given, ...OWN_HEADERS, 'x-request-id': requestId }),
        },
      ),
    );
  }

  private refuse(
    request: IncomingMessage,
    response: ServerResponse,
    requestId: string,
    error: unknown,
  ): void {
    const refusal = refusalOf(error) ?? LOG_UNAVAILABLE;
    if (error instanceof Unavailable)
      this.logger.warn({ reason: error.reason, requestId }, 'database unavailable');
    else if (refusal === LOG_UNAVAILABLE)
      this.logger.error({ err: error, requestId }, 'request failed');
    if (response.headersSent || response.destroyed) return void response.destroy();

    const { status, retryAfterMs } = refusal;
    response.writeHead(status, {
      ...OWN_HEADERS,
      'content-type': 'application/json; charset=utf-8',
      'x-request-id': requestId,
      ...(status === 401 && { 'www-authenticate': 'Bearer' }),
      ...(retryAfterMs !== null && { 'retry-after': String(Math.ceil(retryAfterMs / SECOND)) }),
    });
    response.end(errorBody(providerOf(request.url ?? ''), refusal));
  }
}

/** Octokit says "token" where Google's SDK says "Bearer". */
function tokenOf({ headers }: IncomingMessage): string {
  return /^(?:bearer|token) +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
}

/** It is held whole, since it may have to be sent again with a fresh token. */
function bodyOf(request: IncomingMessage): Promise<Buffer | 'unfit'> {
  const { promise, resolve } = Promise.withResolvers<Buffer | 'unfit'>();
  const giveUp = (): void => {
    request.pause();
    resolve('unfit');
  };
  const deadline = setTimeout(giveUp, BODY_DEADLINE);
  const chunks: Buffer[] = [];
  let size = 0;
  request.on('data', (chunk: Buffer) =>
    (size += chunk.length) > MAX_BODY_BYTES ? giveUp() : chunks.push(chunk),
  );
  request.once('end', () => resolve(Buffer.concat(chunks))).once('error', giveUp);
  return promise.finally(() => clearTimeout(deadline));
}
