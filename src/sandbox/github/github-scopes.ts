const INCLUDED_SCOPES = new Map([
  ['repo', ['repo:status', 'repo_deployment', 'public_repo', 'repo:invite', 'security_events']],
  ['user', ['read:user', 'user:email', 'user:follow']],
  ['admin:org', ['write:org', 'read:org']],
  ['write:org', ['read:org']],
  ['project', ['read:project']],
]);

/** What cannot be a scope's name is left out without an error. */
export function parseGitHubScopes(parameter: string): string[] {
  return [...new Set(parameter.split(/[\s,]+/))].filter((scope) => /^[\w:]+$/.test(scope));
}

/** GitHub drops a scope that another one includes, so a token can lack one that was asked for. */
export function normalizeGitHubScopes(scopes: readonly string[]): string[] {
  const included = scopes.flatMap((scope) => INCLUDED_SCOPES.get(scope) ?? []);
  return [...new Set(scopes)].filter((scope) => !included.includes(scope)).sort();
}
