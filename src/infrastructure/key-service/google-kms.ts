import { Crc32c } from '@aws-sdk/checksums/crc';
import { createAPIRequest, type GlobalOptions, GoogleAuth } from 'googleapis-common';
import { agentFor } from '../outgoing-proxy.js';
import type { KeyServiceConfig } from './key-service-config.js';
import { type KeyService, KeyServiceFailure, type KeyServiceFault } from './key-service.js';

const LIVE_URL = 'https://cloudkms.googleapis.com';

/** What is read of the answers to `encrypt` and `decrypt`. */
interface Answer {
  readonly ciphertext?: string;
  readonly ciphertextCrc32c?: string;
  readonly plaintext?: string;
  readonly plaintextCrc32c?: string;
  readonly verifiedPlaintextCrc32c?: boolean;
  readonly verifiedAdditionalAuthenticatedDataCrc32c?: boolean;
}

type Fields = Record<string, string>;

/** Google Cloud KMS. It asks for a checksum of everything, in both directions. */
export class GoogleKms implements KeyService {
  private readonly credentials: GoogleAuth;
  private readonly baseUrl: string;
  private readonly options: GlobalOptions;

  constructor(
    private readonly uri: string,
    private readonly name: string,
    { google, timeoutMs }: KeyServiceConfig,
  ) {
    // The library reads it there, but it may have come from `.env`.
    if (google.keyFile) process.env.GOOGLE_APPLICATION_CREDENTIALS = google.keyFile;
    this.credentials = new GoogleAuth({
      scopes: 'https://www.googleapis.com/auth/cloudkms',
      projectId: name.split('/')[1],
      clientOptions: { transporterOptions: { agent: agentFor } },
    });
    // A key file then signs its own tokens, which spares a call.
    this.credentials.useJWTAccessWithScope = true;
    this.baseUrl = google.baseUrl ?? LIVE_URL;
    this.options = {
      auth: this.credentials,
      timeout: timeoutMs,
      retry: false,
      // Its own reading of the proxy's variables knows nothing of `.env`.
      agent: agentFor,
    };
  }

  async wrap(plain: Buffer, binding: string): Promise<Buffer> {
    const requestBody = {
      plaintext: plain.toString('base64'),
      plaintextCrc32c: await checksum(plain),
      ...(await bound(binding)),
    };
    const data = await this.call('encrypt', requestBody);
    const isVerified =
      data.verifiedPlaintextCrc32c && data.verifiedAdditionalAuthenticatedDataCrc32c;
    return this.checked(isVerified ? data.ciphertext : null, data.ciphertextCrc32c);
  }

  async unwrap(wrapped: Buffer, binding: string): Promise<Buffer> {
    const requestBody = {
      ciphertext: wrapped.toString('base64'),
      ciphertextCrc32c: await checksum(wrapped),
      ...(await bound(binding)),
    };
    const data = await this.call('decrypt', requestBody);
    return this.checked(data.plaintext, data.plaintextCrc32c);
  }

  private async call(method: 'encrypt' | 'decrypt', requestBody: Fields): Promise<Answer> {
    await this.credentials.getClient().catch((error: unknown) => {
      const { code = 'none were found' } = error as NodeJS.ErrnoException;
      throw new KeyServiceFailure(
        'no-right',
        this.uri,
        `Google’s application default credentials: ${code}`,
      );
    });
    const { data } = await createAPIRequest<Answer>({
      options: { url: `${this.baseUrl}/v1/{+name}:${method}`, method: 'POST' },
      params: { name: this.name, requestBody },
      requiredParams: ['name'],
      pathParams: ['name'],
      context: { _options: this.options },
    }).catch((error: unknown) => {
      const { status, code, name, message } = error as NodeJS.ErrnoException & { status?: number };
      const cause = status ? `${status}: ${message.slice(0, 200)}` : (code ?? name);
      throw new KeyServiceFailure(faultOf(status, message), this.uri, cause);
    });
    return data;
  }

  private async checked(base64?: string | null, crc32c?: string | null): Promise<Buffer> {
    const bytes = Buffer.from(base64 ?? '', 'base64');
    if (bytes.length > 0 && (await checksum(bytes)) === crc32c) return bytes;
    throw new KeyServiceFailure('outage', this.uri, 'its answer was damaged on the way');
  }
}

function faultOf(status: number | undefined, message: string): KeyServiceFault {
  if (status === 401 || status === 403 || /invalid_grant|invalid_client/.test(message))
    return 'no-right';
  return (status === 400 && !/checksum/i.test(message)) || status === 404 ? 'wrong-key' : 'outage';
}

async function bound(binding: string): Promise<Fields> {
  const bytes = Buffer.from(binding);
  return {
    additionalAuthenticatedData: bytes.toString('base64'),
    additionalAuthenticatedDataCrc32c: await checksum(bytes),
  };
}

async function checksum(bytes: Buffer): Promise<string> {
  const crc = new Crc32c();
  crc.update(bytes);
  return String(Buffer.from(await crc.digest()).readUInt32BE());
}
