import { basicCredentials } from '../http/basic-credentials.js';
import type { Call, Endpoint, Reply } from '../http/endpoint.js';
import { parameter } from '../http/parameter.js';
import { verifies } from '../oauth/pkce.js';
import type { World } from '../world.js';
import { isGitHubClient } from './github-credentials.js';
import { tokenError, tokenReply } from './github-replies.js';
import { ACCESS_TOKEN_SECONDS, REFRESH_TOKEN_SECONDS, type TokenPair } from './github-tokens.js';

export function githubTokenEndpoint(world: World): Endpoint {
  return {
    method: 'github.token',
    verb: 'post',
    path: '/login/oauth/access_token',
    answer(call) {
      const credentials = basicCredentials(call) ?? {
        id: parameter(call, 'client_id') ?? '',
        secret: parameter(call, 'client_secret'),
      };
      if (!isGitHubClient(credentials)) return tokenError(call, 'incorrect_client_credentials');

      const grantType = parameter(call, 'grant_type') ?? 'authorization_code';
      if (grantType === 'authorization_code') return exchangeCode(world, call);
      if (grantType === 'refresh_token') return refresh(world, call);
      return tokenError(call, 'unsupported_grant_type');
    },
  };
}

function exchangeCode({ githubAuthorizations, githubTokens }: World, call: Call): Reply {
  const code = githubAuthorizations.redeem(parameter(call, 'code') ?? '');
  if (!code) return tokenError(call, 'bad_verification_code');
  const { redirectUri, challenge } = code.request;
  if ((parameter(call, 'redirect_uri') ?? redirectUri) !== redirectUri) {
    return tokenError(call, 'redirect_uri_mismatch');
  }
  if (!verifies(challenge, parameter(call, 'code_verifier') ?? null)) {
    return tokenError(call, 'bad_verification_code');
  }
  return granted(call, githubTokens.issue(code.account, code.scopes));
}

function refresh({ githubTokens }: World, call: Call): Reply {
  const pair = githubTokens.findLiveRefreshToken(parameter(call, 'refresh_token') ?? '');
  return pair ? granted(call, githubTokens.rotate(pair)) : tokenError(call, 'bad_refresh_token');
}

function granted(call: Call, { accessToken, refreshToken, scopes }: TokenPair): Reply {
  return tokenReply(call, {
    access_token: accessToken,
    ...(refreshToken !== null && {
      expires_in: ACCESS_TOKEN_SECONDS,
      refresh_token: refreshToken,
      refresh_token_expires_in: REFRESH_TOKEN_SECONDS,
    }),
    scope: scopes.join(','),
    token_type: 'bearer',
  });
}
