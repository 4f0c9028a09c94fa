import { LRUCache } from 'lru-cache';
import type { Account } from '../accounts.js';
import { type Clock, SECOND_MS } from '../clock.js';
import type { CodeChallenge } from '../oauth/pkce.js';
import { randomId } from '../random-id.js';

const CODE_LIFETIME_MS = 600 * SECOND_MS;
const KEPT = 10_000;

export interface GitHubRequest {
  readonly redirectUri: string;
  readonly scopes: readonly string[];
  readonly challenge: CodeChallenge | null;
  readonly state: string | null;
}

export interface GitHubCode {
  readonly request: GitHubRequest;
  readonly account: Account;
  readonly scopes: readonly string[];
  expiresAt: number;
}

/** Consents under way: first an open page, then a code that waits to be exchanged. */
export class GitHubAuthorizations {
  private readonly openRequests = new LRUCache<string, GitHubRequest>({ max: KEPT });
  private readonly codes = new LRUCache<string, GitHubCode>({ max: KEPT });

  constructor(private readonly clock: Clock) {}

  open(request: GitHubRequest): string {
    const id = randomId();
    this.openRequests.set(id, request);
    return id;
  }

  /** A page can be answered once. */
  close(id: string): GitHubRequest | undefined {
    const request = this.openRequests.get(id);
    this.openRequests.delete(id);
    return request;
  }

  issueCode(request: GitHubRequest, account: Account, scopes: readonly string[]): string {
    const code = randomId();
    const expiresAt = this.clock.now() + CODE_LIFETIME_MS;
    this.codes.set(code, { request, account, scopes, expiresAt });
    return code;
  }

  findCode(code: string): GitHubCode | undefined {
    return this.codes.get(code);
  }

  /** Spends the code, whether or not the rest of the exchange succeeds. */
  redeem(code: string): GitHubCode | undefined {
    const issued = this.findCode(code);
    if (!issued || issued.expiresAt <= this.clock.now()) return undefined;
    issued.expiresAt = -Infinity;
    return issued;
  }

  revokeAccount(account: Account): void {
    for (const code of this.codes.values())
      if (code.account === account) code.expiresAt = -Infinity;
  }
}
