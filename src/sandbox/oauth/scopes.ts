import { randomInt } from 'node:crypto';
import { InvalidInput } from '../invalid-input.js';

export const SCOPE_PREFIX = 'https://www.googleapis.com/auth/';
export const EMAIL_SCOPE = `${SCOPE_PREFIX}userinfo.email`;
export const PROFILE_SCOPE = `${SCOPE_PREFIX}userinfo.profile`;

const LONG_SPELLINGS = new Map([
  ['email', EMAIL_SCOPE],
  ['profile', PROFILE_SCOPE],
]);

export function isIdentityScope(scope: string): boolean {
  return scope === 'openid' || scope === EMAIL_SCOPE || scope === PROFILE_SCOPE;
}

export function isValidScope(scope: string): boolean {
  return /^(openid|https:\/\/mail\.google\.com\/|https:\/\/www\.googleapis\.com\/auth\/[\w.-]+)$/.test(
    scope,
  );
}

/** Google spells the short identity scopes out, and adds `openid` to `email`. */
export function parseScopes(parameter: string): string[] {
  const names = parameter.split(' ').filter((name) => name !== '');
  const scopes = new Set(names.map((name) => LONG_SPELLINGS.get(name) ?? name));
  if (scopes.has(EMAIL_SCOPE)) scopes.add('openid');
  return [...scopes];
}

/** For a control operation, which may leave out the prefix. */
export function completeScopes(names: readonly string[]): string[] {
  const scopes = parseScopes(names.join(' ')).map((name) =>
    isValidScope(name) ? name : SCOPE_PREFIX + name,
  );
  const invalid = scopes.find((scope) => !isValidScope(scope));
  if (invalid)
    throw new InvalidInput(`${invalid.replace(SCOPE_PREFIX, '')} is not a Google scope.`);
  return [...new Set(scopes)];
}

/** In no dependable order, like Google's. */
export function formatScopes(scopes: readonly string[]): string {
  const shuffled: string[] = [];
  for (const scope of scopes) shuffled.splice(randomInt(shuffled.length + 1), 0, scope);
  return shuffled.join(' ');
}
