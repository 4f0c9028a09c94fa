// The package's root would load every one of Google's APIs.
import { auth } from '@googleapis/drive';
import { type GoogleClient, OWNER } from './google-client.js';

/** Options for a client of Google's own SDK, whose grant has exactly these scopes. */
export async function sdkOptions(google: GoogleClient, scopes: string[], email = OWNER) {
  const { refreshToken } = google.control.issueRefreshToken({ email, scopes });
  google.accessToken = (await google.refresh(refreshToken)).body.access_token;
  const oauth = new auth.OAuth2();
  oauth.setCredentials({ access_token: google.accessToken });
  return { auth: oauth, rootUrl: google.sandbox.url, retry: false };
}

/** The status of a call, with Google's reason if it was refused. */
export function outcome(call: Promise<{ status: number }>): Promise<string> {
  return call.then(
    ({ status }) => String(status),
    ({ status, response }) =>
      `${status} ${response.data.error.errors?.[0].reason ?? response.data.error.status}`,
  );
}
