import type { Reply } from '../http/endpoint.js';

export function callBack(
  request: { readonly redirectUri: string; readonly state: string | null },
  parameters: Readonly<Record<string, string>>,
): Reply {
  const url = new URL(request.redirectUri);
  if (request.state !== null) url.searchParams.set('state', request.state);
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  return { status: 302, headers: { Location: url.href } };
}
