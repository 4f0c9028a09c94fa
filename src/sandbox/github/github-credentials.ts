import type { Credentials } from '../http/basic-credentials.js';
import type { Call } from '../http/endpoint.js';

export const GITHUB_CLIENT = {
  id: 'Ov23sandbox000000000',
  secret: 'sandbox-github-secret',
} as const;

export function isGitHubClient(credentials: Credentials | undefined): boolean {
  return credentials?.id === GITHUB_CLIENT.id && credentials.secret === GITHUB_CLIENT.secret;
}

/** GitHub takes a token under either scheme, and never in the query. */
export function presentedToken({ authorization = '' }: Call): string | undefined {
  return /^(?:Bearer|token) (.+)$/i.exec(authorization)?.[1];
}
