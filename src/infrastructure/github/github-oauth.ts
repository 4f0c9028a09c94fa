import { hash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import {
  OAuthProvider,
  type Authorization,
  type AuthorizationCode,
  type AuthorizationRequest,
  type Credential,
  type IssuedTokens,
  type Revocation,
} from '../../application/connection/ports/oauth-provider.js';
import type { Clock } from '../../application/log/ports/clock.js';
import {
  accessWith,
  ProviderFailure,
  type CallRecorder,
  type ProviderAccess,
} from '../../application/log/ports/provider.js';
import type { Account } from '../../domain/connection/account.js';
import type { OAuthClient } from '../../domain/connection/consent/offer.js';
import type { Failure } from '../../domain/log/provider-call.js';
import { after, SECOND } from '../../domain/time.js';
import type { Transport } from '../provider/transport.js';
import type { GitHubConfig } from './github-config.js';
import { readOAuthError } from './github-dialect.js';

const SITE = 'https://github.com';
const API = 'https://api.github.com';

/** GitHub refuses a request without a user agent, and answers in form encoding unless asked. */
const HEADERS = { accept: 'application/json', 'user-agent': 'Grantkeeper' };

const TOKEN_ANSWER = z.object({
  access_token: z.string().min(1),
  expires_in: z.coerce.number().min(0).max(1e10).nullish(),
  refresh_token: z.string().min(1).nullish(),
  scope: z.string().nullish(),
});

const USER = z.object({ id: z.int(), login: z.string(), email: z.string().nullish() });

export class GitHubOAuth extends OAuthProvider {
  constructor(
    private readonly config: GitHubConfig,
    private readonly transport: Transport,
    private readonly clock: Clock,
  ) {
    super();
  }

  authorize(
    client: OAuthClient,
    { scopes, state, account }: AuthorizationRequest,
  ): Promise<Authorization> {
    const codeVerifier = randomBytes(32).toString('base64url');
    const query = new URLSearchParams({
      client_id: client.clientId,
      redirect_uri: this.config.redirectUri,
      scope: scopes.join(' '),
      state,
      code_challenge: hash('sha256', codeVerifier, 'base64url'),
      code_challenge_method: 'S256',
    });
    if (account === 'choose') query.set('prompt', 'select_account');
    else if (account?.login) query.set('login', account.login);
    const url = `${this.config.baseUrl ?? SITE}/login/oauth/authorize?${query.toString()}`;
    return Promise.resolve({ url, codeVerifier });
  }

  readError(_client: OAuthClient, error: string): Failure {
    return readOAuthError(error);
  }

  exchange(
    calls: CallRecorder,
    client: OAuthClient,
    { code, codeVerifier }: AuthorizationCode,
  ): Promise<IssuedTokens> {
    const form = { code, code_verifier: codeVerifier, redirect_uri: this.config.redirectUri };
    return this.requestToken(calls, client, form);
  }

  async refresh(calls: CallRecorder, credential: Credential): Promise<IssuedTokens> {
    const { kind, secret } = credential;
    if (kind === 'refresh-token') {
      const form = { grant_type: 'refresh_token', refresh_token: secret };
      return this.requestToken(calls, credential, form);
    }
    // A token that never expires has nothing to refresh. What is left is to see that it still works.
    const scopes = await this.requireAlive(calls, secret);
    return {
      accessToken: secret,
      accessExpiresAt: null,
      refreshToken: null,
      refreshExpiresAt: null,
      scopes,
    };
  }

  async account(access: ProviderAccess): Promise<Account> {
    const { id, login, email } = await this.user(access);
    return { subject: String(id), login, email: email ?? null };
  }

  /** Deleting the access token ends its refresh token too, and none of the user's other tokens. */
  async revoke(access: ProviderAccess, credential: Credential): Promise<Revocation> {
    const { kind, secret } = credential;
    try {
      const token = kind === 'access-token' ? secret : await access.accessToken();
      return await this.deleteToken(access.calls, credential, token);
    } catch (error) {
      if (ProviderFailure.is(error, 'grant-dead')) return 'already-dead';
      throw error;
    }
  }

  private async deleteToken(
    calls: CallRecorder,
    client: OAuthClient,
    token: string,
  ): Promise<'revoked'> {
    const { clientId } = client;
    const basic = Buffer.from(`${clientId}:${this.secretOf(client)}`).toString('base64');
    try {
      return await this.transport.send(
        { calls },
        {
          method: 'oauth.revoke',
          httpMethod: 'DELETE',
          url: `${this.config.baseUrl ?? API}/applications/${encodeURIComponent(clientId)}/token`,
          headers: {
            ...HEADERS,
            authorization: `Basic ${basic}`,
            'content-type': 'application/json',
          },
          body: JSON.stringify({ access_token: token }),
          read: () => 'revoked' as const,
        },
      );
    } catch (error) {
      if (!ProviderFailure.is(error, 'not-found')) throw error;
      // A wrong client secret gets the same 404 as a token that is gone. Only the token can tell.
      await this.requireAlive(calls, token);
      throw new ProviderFailure('operator-fault', { provider: 'github' });
    }
  }

  /** Returns the token's scopes. */
  private async requireAlive(calls: CallRecorder, token: string): Promise<string[]> {
    try {
      return (await this.user(accessWith(calls, token))).scopes;
    } catch (error) {
      throw ProviderFailure.is(error, 'access-token-refused')
        ? new ProviderFailure('grant-dead', { provider: 'github' })
        : error;
    }
  }

  private user(access: ProviderAccess): Promise<z.infer<typeof USER> & { scopes: string[] }> {
    return this.transport.send(access, {
      method: 'github.user',
      httpMethod: 'GET',
      url: `${this.config.baseUrl ?? API}/user`,
      headers: HEADERS,
      read: (body, headers) => ({
        ...USER.parse(body),
        scopes: splitScopes(headers['x-oauth-scopes']?.toString() ?? null),
      }),
    });
  }

  private async requestToken(
    calls: CallRecorder,
    client: OAuthClient,
    form: Record<string, string>,
  ): Promise<IssuedTokens> {
    const answer = await this.transport.send(
      { calls },
      {
        method: 'oauth.token',
        httpMethod: 'POST',
        url: `${this.config.baseUrl ?? SITE}/login/oauth/access_token`,
        headers: HEADERS,
        body: new URLSearchParams({
          ...form,
          client_id: client.clientId,
          client_secret: this.secretOf(client),
        }),
        read: (body) => TOKEN_ANSWER.parse(body),
      },
    );
    const { expires_in: seconds, refresh_token: refreshToken = null, scope } = answer;
    const isApps = refreshToken !== null || answer.access_token.startsWith('ghu_');
    return {
      accessToken: answer.access_token,
      accessExpiresAt: seconds ? after(this.clock.now(), seconds * SECOND) : null,
      refreshToken,
      // Each refresh starts its six months anew, so the grant has no end that could be told.
      refreshExpiresAt: null,
      // A GitHub App has permissions instead of scopes, and its tokens name none.
      scopes: isApps && !scope ? null : splitScopes(scope),
    };
  }

  private secretOf({ clientId }: OAuthClient): string {
    if (this.config.client?.id !== clientId)
      throw new ProviderFailure('operator-fault', { provider: 'github' });
    return this.config.client.secret;
  }
}

function splitScopes(list: string | null | undefined): string[] {
  return (list ?? '').split(/[\s,]+/).filter(Boolean);
}
