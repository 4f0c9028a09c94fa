import { Injectable } from '@nestjs/common';
import { streamOf, type Target } from '../../domain/audit/log-entry.js';
import { revokesWholeAccount } from '../../domain/connection/account.js';
import type { GrantEnding } from '../../domain/connection/events.js';
import { Accounts, isKnown } from '../ports/accounts.js';
import { Clock } from '../ports/clock.js';
import type { GrantState, NewGrant } from '../ports/connection-stores.js';
import { OAuthProvider } from '../ports/oauth-provider.js';
import type { ProviderAccess } from '../ports/provider.js';
import type { Transaction } from '../ports/transactions.js';

/** The shared-grant rule, for every token that is no longer wanted. */
@Injectable()
export class GrantEnder {
  constructor(
    private readonly accounts: Accounts,
    private readonly oauth: OAuthProvider,
    private readonly clock: Clock,
  ) {}

  async end(access: ProviderAccess, grant: NewGrant): Promise<GrantEnding> {
    const { credential } = grant;
    if (credential.kind === 'service-account-key') return 'key-deleted';
    if (!revokesWholeAccount(credential.provider)) return this.oauth.revoke(access, credential);
    // Another connection may rest on the same account, and without the account nobody can tell.
    if (!isKnown(grant)) return 'dropped';
    // The lease keeps a Connect from landing between the check and the call.
    return this.accounts.withLease(grant, async () => {
      // Google ends the account's whole grant, so revoking now would cut off its other connections.
      if (await this.accounts.isInUse(grant, this.clock.now())) return 'kept-shared';
      return this.oauth.revoke(access, credential);
    });
  }
}

export function recordEnding(tx: Transaction, grant: NewGrant, result: GrantEnding): void {
  const { ref: grantRef, credential } = grant;
  tx.log.append(
    targetOf(grant),
    { type: 'GrantEnded', data: { provider: credential.provider, grantRef, result } },
    { stream: streamOf({ kind: 'grant', id: grantRef }) },
  );
}

export function targetOf({ ref, connectionId }: GrantState): Target {
  return connectionId ? { kind: 'connection', id: connectionId } : { kind: 'consent', id: ref };
}
