import type { FailureKind } from '../audit/provider-call.js';
import { Refusal } from '../refusal.js';
import type { OAuthClient } from './offer.js';

/** A service account has no OAuth client. This stands where a grant would name one. */
export const NO_CLIENT: OAuthClient = { provider: 'google', clientId: 'none' };

class KeyRefused extends Refusal {
  readonly code = 'key-refused';
}

/** What the admin can do about a failure of the probe. Null if it is Google that is failing. */
export function remedyFor(failure: FailureKind, address: string): Refusal | null {
  switch (failure) {
    case 'grant-dead':
    case 'access-token-refused':
      return new KeyRefused(
        `Google refuses this key of ${address}: the key or the account was deleted or disabled. Create a new JSON key in the Cloud console.`,
      );
    case 'operator-fault':
      return new KeyRefused(
        `Google refuses ${address}. Turn on the Google Calendar API in its Cloud project, and see that the account is enabled.`,
      );
    case 'blocked-by-admin':
      return new KeyRefused(`The Google Workspace admin blocks ${address}. Ask them to allow it.`);
    default:
      return null;
  }
}
