import type { ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { RecordRefusal } from '../../../application/audit/record-refusal.js';
import { Logger } from '../../../application/log/ports/logger.js';
import { Forbidden, Unavailable } from '../../../domain/refusal.js';
import { SECOND } from '../../../domain/time.js';
import { INTERNAL, type Problem, problemDocument, toProblem } from './problem.js';
import { type KnownRequest, routeOf } from './request-context.js';

/** Answers a request that has failed, and puts on the record what has to be. */
@Injectable()
export class Problems {
  constructor(
    private readonly logger: Logger,
    private readonly commands: CommandBus,
  ) {}

  /** @param pageFor Gives null if the request is a program's. */
  async answer(
    error: unknown,
    request: KnownRequest,
    response: ServerResponse,
    pageFor?: (problem: Problem) => Promise<string | null>,
  ): Promise<void> {
    const { requestId } = request;
    const problem = toProblem(error);
    if (problem === INTERNAL) this.logger.error({ err: error, requestId }, 'request failed');
    if (error instanceof Unavailable && error.reason)
      this.logger.warn({ reason: error.reason, requestId }, 'database unavailable');
    // Cutting the connection is the only way left to say that the answer is not whole.
    if (response.headersSent) return void response.destroy();
    if (error instanceof Forbidden) await this.record(request);

    const page = await pageFor?.(problem);
    const body = page ?? JSON.stringify(problemDocument(problem, requestId));
    response.writeHead(problem.status, {
      'Cache-Control': 'no-store',
      'Content-Type': `${page ? 'text/html' : 'application/problem+json'}; charset=utf-8`,
      'Content-Length': Buffer.byteLength(body),
      ...(problem.status === 401 && { 'WWW-Authenticate': 'Bearer' }),
      ...(problem.retryAfterMs && { 'Retry-After': Math.ceil(problem.retryAfterMs / SECOND) }),
    });
    response.end(body);
  }

  private async record(request: KnownRequest): Promise<void> {
    const { principal, method = '', requestId } = request;
    // The operator belongs to no tenant, and so to no log.
    if (!principal || principal.kind === 'operator') return;
    await this.commands
      .execute(new RecordRefusal(principal, `${method} ${routeOf(request) ?? ''}`))
      .catch((err: unknown) => this.logger.error({ err, requestId }, 'refusal not recorded'));
  }
}
