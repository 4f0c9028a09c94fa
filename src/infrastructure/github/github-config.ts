export const GITHUB_CALLBACK_PATH = '/api/auth/github/callback';

export interface GitHubConfig {
  /** Null if the operator has set none. */
  readonly client: { readonly id: string; readonly secret: string } | null;
  readonly redirectUri: string;
  /** One origin in place of github.com and api.github.com. */
  readonly baseUrl: string | null;
}
