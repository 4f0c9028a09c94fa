import { setTimeout as delay } from 'node:timers/promises';
import express, { type ErrorRequestHandler, type Response, Router } from 'express';
import { calendarError } from '../calendar/calendar-error.js';
import type { World } from '../world.js';
import { callerOf } from './caller.js';
import { isClientError } from './client-error.js';
import { type Call, type Endpoint, Refusal, type Reply } from './endpoint.js';
import { faultReply } from './fault-reply.js';
import { readCall } from './read-call.js';

const unknownEndpoint: Endpoint = {
  method: 'unknown',
  verb: 'all',
  path: '/{*rest}',
  answer: () =>
    calendarError('notFound', 'The sandbox has no such method. docs/sandbox.md lists its paths.'),
};

/** Serves the endpoints behind the request log, the holds, the latency and the faults. */
export function providerRouter(world: World, endpoints: readonly Endpoint[]): Router {
  const router = Router({ caseSensitive: true }).use(express.text({ type: () => true }));
  for (const endpoint of [...endpoints, unknownEndpoint]) {
    router[endpoint.verb](endpoint.path, (request, response) =>
      serve(world, endpoint, readCall(request), response),
    );
  }
  return router.use(refuseUnreadableRequest);
}

async function serve(
  world: World,
  endpoint: Endpoint,
  call: Call,
  response: Response,
): Promise<void> {
  const { method } = endpoint;
  if (method === null) {
    send(response, await answer(endpoint, call));
    return;
  }

  const logged = world.requests.record(method, call, callerOf(world, method, call));
  await world.holds.pass(method);
  if (world.settings.latencyMs > 0) {
    await delay(world.settings.latencyMs, null, { signal: world.closing }).catch(() => null);
  }
  if (world.closing.aborted) return;

  const fault = world.faults.take(method);
  if (fault?.behaviour) {
    if (fault.behaviour === 'cut-after') await answer(endpoint, call);
    if (fault.behaviour !== 'hang') response.destroy();
    return;
  }
  const reply = fault ? faultReply(fault, method, call) : await answer(endpoint, call);
  logged.status = reply.status;
  send(response, reply);
}

async function answer(endpoint: Endpoint, call: Call): Promise<Reply> {
  try {
    return await endpoint.answer(call);
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    throw error;
  }
}

function send(response: Response, { status, headers, body }: Reply): void {
  response.status(status).set({ 'Cache-Control': 'no-store', ...headers });
  if (body === undefined) response.end();
  else if (typeof body === 'string') response.type('html').send(body);
  else if (body instanceof URLSearchParams)
    response.type('application/x-www-form-urlencoded').send(body.toString());
  else response.json(body);
}

const refuseUnreadableRequest: ErrorRequestHandler = (error: unknown, _request, response, next) => {
  if (isClientError(error)) send(response, calendarError('badRequest', error.message));
  else next(error);
};
