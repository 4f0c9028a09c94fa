import { NotFoundException } from '@nestjs/common';
import type { RequestHandler } from 'express';

/** For a worker, which has a port only so that it can be watched. */
export function operationsOnly(): RequestHandler {
  return (request, _response, next) =>
    next(/^\/(health\/|metrics$)/.test(request.path) ? undefined : new NotFoundException());
}
