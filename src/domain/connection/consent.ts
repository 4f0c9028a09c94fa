import type { FailureKind } from '../audit/provider-call.js';
import { MINUTE } from '../time.js';
import type { Provider } from './account.js';
import type { Capability } from './capabilities.js';
import type { Owner } from './events.js';
import { scopesOf, type Offer } from './offer.js';
import { covers, widerThan } from './scopes.js';

export const CONSENT_LIFETIME = 10 * MINUTE;

export const CONSENT_FAILURES = [
  'denied',
  'scope-missing',
  'scope-unexpected',
  'no-refresh-token',
  'state-stale',
  'state-foreign',
  'blocked-by-admin',
  'operator-fault',
  'provider-failed',
] as const;
export type ConsentFailure = (typeof CONSENT_FAILURES)[number];

export interface FailedConsent {
  readonly result: ConsentFailure;
  readonly missingScopes?: readonly string[];
}

export interface GivenConsent {
  readonly result: 'connected';
  readonly connectionId: string;
  readonly hasCalendar: boolean;
  /** What a member was asked for and left unticked. */
  readonly missing: readonly Capability[];
}

export type ConsentOutcome = GivenConsent | FailedConsent;

export interface Asked {
  readonly owner: Owner['kind'];
  readonly provider: Provider;
  readonly capabilities: readonly Capability[];
}

/** A member's scopes may not reveal the account, and without it no grant could be ended safely. */
export function scopesToAsk({ owner, provider, capabilities }: Asked, offer: Offer): string[] {
  const identity = owner === 'member' && provider === 'google' ? ['openid', 'email'] : [];
  return [...identity, ...scopesOf(capabilities, offer)];
}

/**
 * The exchange succeeds whatever the user ticked, or added to the URL: only its scopes tell.
 * A tenant needs all that it asked for. A member gets the capabilities that are whole.
 */
export function judgeScopes(
  { owner, provider, capabilities }: Asked,
  granted: readonly string[],
  offer: Offer,
): FailedConsent | { readonly capabilities: Capability[] } {
  // GitHub names only the widest of the scopes that include each other.
  const has = (scope: string): boolean =>
    provider === 'github' ? covers(granted, scope) : granted.includes(scope);
  const whole = capabilities.filter((name) => scopesOf([name], offer).every(has));
  if (whole.length < (owner === 'tenant' ? capabilities.length : 1)) {
    const missingScopes = scopesOf(capabilities, offer).filter((scope) => !has(scope));
    return { result: 'scope-missing', missingScopes };
  }
  if (widerThan(capabilities, granted, offer).length > 0) return { result: 'scope-unexpected' };
  return { capabilities: whole };
}

/** Why the provider sent the browser back without a code. */
export function failureOfCallback(error: string | undefined): ConsentFailure {
  if (error === 'access_denied') return 'denied';
  return error === 'admin_policy_enforced' ? 'blocked-by-admin' : 'provider-failed';
}

export function failureOfExchange(kind: FailureKind): ConsentFailure {
  return kind === 'scope-missing' || kind === 'blocked-by-admin' || kind === 'operator-fault'
    ? kind
    : 'provider-failed';
}
