import { STATUS_CODES } from 'node:http';
import type { Call, Reply } from '../http/endpoint.js';

const DOCUMENTATION = 'https://docs.github.com';

const DESCRIPTIONS = new Map([
  ['access_denied', 'The user has denied your application access.'],
  ['bad_verification_code', 'The code passed is incorrect or expired.'],
  ['bad_refresh_token', 'The refresh token passed is incorrect or expired.'],
  ['incorrect_client_credentials', 'The client_id and/or client_secret passed are incorrect.'],
  ['redirect_uri_mismatch', 'The redirect_uri must match the one of the authorization.'],
  ['unsupported_grant_type', 'The grant type is not supported.'],
]);

export function errorFields(error: string): Record<string, string> {
  return {
    error,
    error_description: DESCRIPTIONS.get(error) ?? 'The request was refused.',
    error_uri: `${DOCUMENTATION}/apps/oauth-apps`,
  };
}

/** Form-encoded unless JSON is asked for by name: a wildcard is not enough. */
export function tokenReply(call: Call, fields: Readonly<Record<string, string | number>>): Reply {
  if (call.accept?.includes('application/json')) return { status: 200, body: fields };
  const form = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) form.set(name, String(value));
  return { status: 200, body: form };
}

/** GitHub's token endpoint refuses with status 200. */
export function tokenError(call: Call, error: string): Reply {
  return tokenReply(call, errorFields(error));
}

export function apiError(status: number, message?: string): Reply {
  const usualMessage = status === 401 ? 'Bad credentials' : STATUS_CODES[status];
  const body = {
    message: message ?? usualMessage,
    documentation_url: `${DOCUMENTATION}/rest`,
    status: String(status),
  };
  return { status, body };
}
