import type { IncomingMessage, RequestListener } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { operationOf } from './operation.js';
import { perform } from './perform.js';
import { readS3Call, type S3Call } from './s3-call.js';
import { injectedError, S3Error } from './s3-error.js';
import type { S3Reply } from './s3-reply.js';
import type { StorageRequest, Store } from './store.js';

const KEPT_REQUESTS = 50_000;

type Outcome = S3Reply | 'hang' | 'cut';

/** Serves the operations behind the request log, the holds and the faults. */
export function storageListener(store: Store): RequestListener {
  return (request, response) => {
    serve(store, request)
      .catch(errorReply)
      .then((outcome) => {
        if (outcome === 'cut') response.destroy();
        if (typeof outcome === 'string') return;
        const { status, headers, body } = outcome;
        const length = status === 204 ? {} : { 'content-length': body?.length ?? 0 };
        // The SDK corrects its clock by `Date`, so that must be the store's time.
        response.writeHead(status, { ...headers, ...length, date: store.now().toUTCString() });
        response.end(request.method === 'HEAD' ? undefined : body);
      })
      .catch(() => response.destroy());
  };
}

async function serve(store: Store, request: IncomingMessage): Promise<Outcome> {
  // An upload that starts in time may finish after its URL has expired.
  const arrivedAt = new Date(store.now());
  const call = readS3Call(request, await buffer(request), arrivedAt);
  if (call.httpMethod === 'OPTIONS') return store.cors.preflight(call);

  const logged: StorageRequest = { operation: operationOf(call), key: call.key, status: null };
  if (store.requests.push(logged) > KEPT_REQUESTS) store.requests.shift();
  const outcome = await outcomeOf(store, logged, call);
  if (typeof outcome === 'string') return outcome;
  logged.status = outcome.status;
  return store.cors.apply(call, outcome);
}

async function outcomeOf(
  store: Store,
  { operation }: StorageRequest,
  call: S3Call,
): Promise<Outcome> {
  if (operation === 'unknown') return answer(store, call);
  await store.holds.pass(operation);
  if (store.closing.aborted) return 'cut';

  const fault = store.faults.take(operation);
  if (!fault) return answer(store, call);
  switch (fault.behaviour) {
    case undefined:
      return injectedError(fault.status ?? 503);
    case 'error-in-200':
      return { ...injectedError(fault.status ?? 500), status: 200 };
    case 'cut-after':
      answer(store, call);
      return 'cut';
    default:
      return fault.behaviour;
  }
}

function answer(store: Store, call: S3Call): S3Reply {
  try {
    return perform(store, call);
  } catch (error) {
    return errorReply(error);
  }
}

function errorReply(error: unknown): S3Reply {
  return (error instanceof S3Error ? error : new S3Error('InternalError', String(error))).reply;
}
