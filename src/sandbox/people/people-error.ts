import { STATUS_CODES } from 'node:http';
import { Refusal, type Reply } from '../http/endpoint.js';

const STATUS_NAMES = new Map([
  [400, 'INVALID_ARGUMENT'],
  [401, 'UNAUTHENTICATED'],
  [403, 'PERMISSION_DENIED'],
  [404, 'NOT_FOUND'],
  [409, 'ABORTED'],
  [429, 'RESOURCE_EXHAUSTED'],
  [500, 'INTERNAL'],
  [503, 'UNAVAILABLE'],
  [504, 'DEADLINE_EXCEEDED'],
]);

const KNOWN_REASONS = new Map<string, readonly [status: number, message: string]>([
  ['EXPIRED_SYNC_TOKEN', [400, 'Sync token is expired. Retry the call without the sync token.']],
  ['ACCESS_TOKEN_SCOPE_INSUFFICIENT', [403, 'Request had insufficient authentication scopes.']],
  ['SERVICE_DISABLED', [403, 'The People API is disabled in this project.']],
  ['RATE_LIMIT_EXCEEDED', [429, 'Quota exceeded for the People API.']],
]);

export interface PeopleFailure {
  readonly status?: number;
  readonly reason?: string;
  readonly message?: string;
}

/** Unlike Calendar's errors, these have no `errors` list, and many have no reason at all. */
export function peopleError({ status, reason, message }: PeopleFailure): Reply {
  const [usualStatus, usualMessage] = KNOWN_REASONS.get(reason ?? '') ?? [400];
  const code = status ?? usualStatus;
  const info = {
    '@type': 'type.googleapis.com/google.rpc.ErrorInfo',
    reason,
    domain: 'googleapis.com',
    metadata: { service: 'people.googleapis.com' },
  };
  const error = {
    code,
    message: message ?? usualMessage ?? STATUS_CODES[code],
    status: STATUS_NAMES.get(code) ?? (code < 500 ? 'FAILED_PRECONDITION' : 'UNKNOWN'),
    details: reason === undefined ? undefined : [info],
  };
  return { status: code, body: { error } };
}

export function peopleRefusal(failure: PeopleFailure): Refusal {
  return new Refusal(peopleError(failure));
}

export function invalidArgument(message: string): Refusal {
  return peopleRefusal({ status: 400, message });
}
