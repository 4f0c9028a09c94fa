import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Origin } from '../../../domain/log/origin.js';
import { after, HOUR, MINUTE } from '../../../domain/time.js';
import { InFlight } from '../../in-flight.js';
import { Clock } from '../../log/ports/clock.js';
import { Leases } from '../../log/ports/leases.js';
import type { CallRecorder, ProviderAccess } from '../../log/ports/provider.js';
import { Transactions } from '../../log/transaction.js';
import { HeldGrants } from '../ports/held-grants.js';
import { type IssuedTokens, OAuthProviders, rotated } from '../ports/oauth-provider.js';
import { type HeldGrant, StoredGrants } from '../ports/stores.js';

const REFRESH_MARGIN = 5 * MINUTE;
/** A token that never expires can still be taken away, so the provider is asked again. */
const LONGEST_USE = HOUR;

export interface AccessToken extends Pick<IssuedTokens, 'accessToken' | 'accessExpiresAt'> {
  /** How often the grant's refresh token had been replaced when this one was issued. */
  readonly rotations: number;
}

/** The grant has been revoked, replaced or disconnected since the caller loaded it. */
export class GrantWithdrawn extends Error {
  constructor() {
    super('The grant is no longer in use.');
  }
}

/** Access tokens live here and nowhere else: in bounded memory, keyed by their grant. */
@Injectable()
export class AccessTokens {
  private readonly tokens = new LRUCache<string, AccessToken & { staleAt: Date }>({
    max: 20_000,
    ttl: LONGEST_USE,
  });
  private readonly refreshing = new InFlight<AccessToken>();

  constructor(
    private readonly transactions: Transactions,
    private readonly grants: HeldGrants,
    private readonly oauth: OAuthProviders,
    private readonly leases: Leases,
    private readonly clock: Clock,
  ) {}

  access(origin: Origin, grantRef: string, calls: CallRecorder): ProviderAccess {
    return {
      calls,
      accessToken: async () => (await this.get(origin, grantRef, calls)).accessToken,
      discard: (accessToken) => this.discard(grantRef, accessToken),
    };
  }

  /** Refreshes once, however many callers wait. */
  async get(origin: Origin, grantRef: string, calls: CallRecorder): Promise<AccessToken> {
    const known = this.tokens.get(grantRef);
    if (known && known.staleAt > this.clock.now()) return known;
    return this.refreshing.ask(grantRef, () => this.refresh(origin, grantRef, calls));
  }

  /** The grant once no refresh is under way in any process, and so with its last refresh token. */
  settled(origin: Origin, grantRef: string): Promise<HeldGrant | null> {
    return this.leases.hold(leaseOf(grantRef), () => this.grants.find(origin.tenantId, grantRef));
  }

  remember(
    grantRef: string,
    { accessToken, accessExpiresAt }: IssuedTokens,
    rotations = 0,
  ): AccessToken {
    const staleAt = accessExpiresAt
      ? after(accessExpiresAt, -REFRESH_MARGIN)
      : after(this.clock.now(), LONGEST_USE);
    const token = { accessToken, accessExpiresAt, rotations, staleAt };
    this.tokens.set(grantRef, token);
    return token;
  }

  /** A late refusal of an old token must not throw away the one that replaced it. */
  discard(grantRef: string, accessToken: string): void {
    if (this.tokens.peek(grantRef)?.accessToken === accessToken) this.forget(grantRef);
  }

  forget(grantRef: string): void {
    this.tokens.delete(grantRef);
  }

  /** A refresh token may work only once, so one process at a time reads it, uses it and stores the next. */
  private refresh(origin: Origin, grantRef: string, calls: CallRecorder): Promise<AccessToken> {
    return this.leases.hold(leaseOf(grantRef), async () => {
      const grant = await this.grants.find(origin.tenantId, grantRef);
      if (!grant) throw new GrantWithdrawn();
      const issued = await this.oauth[grant.credential.provider].refresh(calls, grant.credential);
      const { secret } = rotated(grant.credential, issued);
      if (secret === grant.credential.secret)
        return this.remember(grantRef, issued, grant.rotations);
      await this.transactions.write(origin, (tx) => tx.use(StoredGrants).rotate(grantRef, secret));
      return this.remember(grantRef, issued, grant.rotations + 1);
    });
  }
}

function leaseOf(grantRef: string): string {
  return `refresh ${grantRef}`;
}
