import type { Reply } from '../http/endpoint.js';
import { type Provider, renderPage } from './page.js';

export function errorPage(
  status: number,
  error: string,
  description: string,
  provider: Provider = 'Google',
): Reply {
  const content = <p role="alert">{`Error ${status}: ${error}. ${description}`}</p>;
  return { status, body: renderPage(provider, 'Access blocked', content) };
}
