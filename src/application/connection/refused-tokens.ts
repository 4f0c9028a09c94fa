import { Injectable } from '@nestjs/common';
import type { Origin } from '../../domain/audit/origin.js';
import type { Account } from '../../domain/connection/account.js';
import { Accounts } from '../ports/accounts.js';
import { Clock } from '../ports/clock.js';
import type { Credential } from '../ports/oauth-provider.js';
import { ProviderFailure, type ProviderAccess } from '../ports/provider.js';
import { Transactions } from '../ports/transactions.js';
import { GrantEnder, recordEnding } from './grant-ender.js';

/** Gets rid of the token of a consent that did not become a connection. */
@Injectable()
export class RefusedTokens {
  constructor(
    private readonly transactions: Transactions,
    private readonly accounts: Accounts,
    private readonly ender: GrantEnder,
    private readonly clock: Clock,
  ) {}

  async letGo(
    origin: Origin,
    ref: string,
    account: Account,
    credential: Credential,
    access: ProviderAccess,
  ): Promise<void> {
    const grant = {
      ...this.accounts.keysOf(credential.provider, account),
      ref,
      connectionId: null,
      credential,
      expiresAt: null,
      retiredAt: this.clock.now(),
    };
    try {
      const result = await this.ender.end(access, grant);
      await this.transactions.write(origin, (tx) => recordEnding(tx, grant, result));
    } catch (error) {
      if (!(error instanceof ProviderFailure)) throw error;
      // The token is stored only now that the provider has failed, and only until the job ends.
      await this.transactions.write(origin, async (tx) => {
        await tx.grants.add(grant);
        await tx.jobs.queue('end-grant', { grantRef: ref });
      });
    }
  }
}
