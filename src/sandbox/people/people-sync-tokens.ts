import { type Clock, DAY_MS } from '../clock.js';
import { digest } from '../digest.js';
import { randomId } from '../random-id.js';
import type { Settings } from '../settings.js';
import { invalidArgument, peopleRefusal } from './people-error.js';

const LIFETIME_MS = 7 * DAY_MS;

export interface SyncScope {
  readonly email: string;
  /** The parameters that each delta must repeat. */
  readonly parameters: unknown;
}

export interface SyncPoint {
  readonly version: number;
  /** Handed on from delta to delta, so that using a token does not prolong its life. */
  readonly fullSyncAt: number;
}

/** A token carries its point and digests of its scope, so nothing is stored. */
export class PeopleSyncTokens {
  private era = randomId();

  constructor(
    private readonly clock: Clock,
    private readonly settings: Readonly<Settings>,
  ) {}

  issue({ email, parameters }: SyncScope, { version, fullSyncAt }: SyncPoint): string {
    const parts = [this.era, digest(email), digest(parameters), version, Math.floor(fullSyncAt)];
    return `${parts.join('.')}=`;
  }

  redeem({ email, parameters }: SyncScope, token: string): SyncPoint {
    const [, era, emailDigest, parametersDigest, version, fullSyncAt] =
      /^(\w+)\.(\w+)\.(\w+)\.(\d+)\.(\d+)=$/.exec(token) ?? [];
    if (emailDigest !== digest(email)) throw invalidArgument('Sync token is invalid.');
    if (era !== this.era || Number(fullSyncAt) + LIFETIME_MS <= this.clock.now()) {
      const status = this.settings.peopleExpiredStatus;
      throw peopleRefusal({ status, reason: 'EXPIRED_SYNC_TOKEN' });
    }
    if (parametersDigest !== digest(parameters)) {
      throw invalidArgument('A sync token needs the parameters of the full sync.');
    }
    return { version: Number(version), fullSyncAt: Number(fullSyncAt) };
  }

  expireAll(): void {
    this.era = randomId();
  }
}
