import { basicCredentials } from '../http/basic-credentials.js';
import { type Call, type Endpoint, Refusal, type Reply } from '../http/endpoint.js';
import { jsonField } from '../http/parameter.js';
import type { World } from '../world.js';
import { GITHUB_CLIENT, isGitHubClient, presentedToken } from './github-credentials.js';
import { apiError } from './github-replies.js';

/** GitHub Enterprise Server has its API under a prefix. */
const PREFIXES = ['', '/api/v3'];

export function githubApiEndpoints(world: World): Endpoint[] {
  return PREFIXES.flatMap((prefix): Endpoint[] => [
    {
      method: 'github.user',
      verb: 'get',
      path: `${prefix}/user`,
      answer: (call) => showUser(world, call),
    },
    {
      method: 'github.deleteToken',
      verb: 'delete',
      path: `${prefix}/applications/:clientId/token`,
      answer: (call) => deleteToken(world, call),
    },
  ]);
}

function showUser({ githubTokens }: World, call: Call): Reply {
  requireUserAgent(call);
  const token = presentedToken(call);
  if (token === undefined) return apiError(401, 'Requires authentication');
  const pair = githubTokens.findLiveAccessToken(token);
  if (!pair) return apiError(401);

  const { account, scopes } = pair;
  const body = {
    login: account.githubLogin,
    id: account.githubId,
    type: 'User',
    site_admin: false,
    name: account.name ?? null,
    email: account.githubEmailPublic ? account.email : null,
  };
  return { status: 200, headers: { 'X-OAuth-Scopes': scopes.join(', ') }, body };
}

/** Wrong credentials look the same as a token that is already gone. */
function deleteToken({ githubTokens }: World, call: Call): Reply {
  requireUserAgent(call);
  if (call.clientId !== GITHUB_CLIENT.id || !isGitHubClient(basicCredentials(call))) {
    return apiError(404);
  }
  const token = jsonField(call, 'access_token');
  if (!token) return apiError(422, 'Invalid request. "access_token" was not supplied.');
  const pair = githubTokens.findLiveAccessToken(token);
  if (!pair) return apiError(404);
  githubTokens.end(pair);
  return { status: 204 };
}

function requireUserAgent({ userAgent }: Call): void {
  if (userAgent) return;
  const body = 'Request forbidden by administrative rules. Send a User-Agent header.';
  throw new Refusal({ status: 403, body });
}
