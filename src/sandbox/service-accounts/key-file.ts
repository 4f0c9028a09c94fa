import type { KeyObject } from 'node:crypto';
import type { Account } from '../accounts.js';

export const PROJECT_ID = 'sandbox-project';
export const GOOGLE_TOKEN_URL = 'https://oauth2.googleapis.com/token';

/** As Google's console downloads it. */
export interface KeyFile {
  readonly type: 'service_account';
  readonly project_id: string;
  readonly private_key_id: string;
  readonly private_key: string;
  readonly client_email: string;
  readonly client_id: string;
  readonly auth_uri: string;
  readonly token_uri: string;
  readonly auth_provider_x509_cert_url: string;
  readonly client_x509_cert_url: string;
  readonly universe_domain: string;
}

export function keyFile({ email, sub }: Account, keyId: string, privateKey: KeyObject): KeyFile {
  return {
    type: 'service_account',
    project_id: PROJECT_ID,
    private_key_id: keyId,
    private_key: privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
    client_email: email,
    client_id: sub,
    auth_uri: 'https://accounts.google.com/o/oauth2/auth',
    token_uri: GOOGLE_TOKEN_URL,
    auth_provider_x509_cert_url: 'https://www.googleapis.com/oauth2/v1/certs',
    client_x509_cert_url: `https://www.googleapis.com/robot/v1/metadata/x509/${encodeURIComponent(email)}`,
    universe_domain: 'googleapis.com',
  };
}
