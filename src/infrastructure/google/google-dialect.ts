import { z } from 'zod';
import type { FailureKind } from '../../domain/audit/provider-call.js';
import type { Dialect } from '../provider/transport.js';

const reasons = z.array(z.object({ reason: z.string().optional() })).catch([]);

/** OAuth's endpoints give a code. The APIs give reasons, in an older list or a newer one. */
const ERROR_BODY = z.object({
  error: z.union([z.string(), z.object({ errors: reasons, details: reasons })]),
});

const BY_OAUTH_CODE = new Map<string, FailureKind>([
  ['invalid_grant', 'grant-dead'],
  ['invalid_token', 'grant-dead'],
  ['invalid_scope', 'scope-missing'],
  ['admin_policy_enforced', 'blocked-by-admin'],
  ['access_not_configured', 'blocked-by-admin'],
  ['invalid_client', 'operator-fault'],
  ['deleted_client', 'operator-fault'],
  ['disabled_client', 'operator-fault'],
  ['unauthorized_client', 'operator-fault'],
  ['redirect_uri_mismatch', 'operator-fault'],
  ['rate_limit_exceeded', 'rate-limited'],
]);

const BY_REASON = new Map<string, FailureKind>([
  ['rateLimitExceeded', 'rate-limited'],
  ['userRateLimitExceeded', 'rate-limited'],
  ['RATE_LIMIT_EXCEEDED', 'rate-limited'],
  ['quotaExceeded', 'quota-exceeded'],
  ['dailyLimitExceeded', 'quota-exceeded'],
  ['insufficientPermissions', 'scope-missing'],
  ['ACCESS_TOKEN_SCOPE_INSUFFICIENT', 'scope-missing'],
  ['accessNotConfigured', 'operator-fault'],
  ['SERVICE_DISABLED', 'operator-fault'],
  ['domainPolicy', 'blocked-by-admin'],
  ['notFound', 'not-found'],
  ['requiredAccessLevel', 'read-only'],
  ['pushNotSupportedForRequestedResource', 'unsupported'],
  ['duplicate', 'conflict'],
  ['channelIdNotUnique', 'conflict'],
  ['EXPIRED_SYNC_TOKEN', 'cursor-expired'],
]);

export const GOOGLE: Dialect = {
  provider: 'google',
  failureOf: (status, body, method) =>
    status >= 200 && status < 300 ? null : classify(status, body, method),
};

function classify(status: number, body: unknown, method: string): FailureKind {
  if (status >= 500 || status === 408) return 'unavailable';
  // Whatever reason it gives, a listing that is gone can only be begun again.
  if (status === 410 && method.endsWith('.list')) return 'cursor-expired';

  const error = ERROR_BODY.safeParse(body).data?.error;
  const named =
    typeof error === 'string'
      ? BY_OAUTH_CODE.get(error)
      : [...(error?.errors ?? []), ...(error?.details ?? [])]
          .map(({ reason = '' }) => BY_REASON.get(reason))
          .find(Boolean);
  if (named) return named;

  if (status === 401) return 'access-token-refused';
  if (status === 429) return 'rate-limited';
  // An answer that is not Google's JSON comes from something in between, and proves nothing.
  if (error === undefined) return 'unavailable';
  return status === 404 || status === 410 ? 'not-found' : 'rejected';
}
