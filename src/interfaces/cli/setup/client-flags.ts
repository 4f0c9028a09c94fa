import { buffer } from 'node:stream/consumers';
import { decodeText } from '../../../infrastructure/files/text-file.js';
import {
  CLIENT_VALUE,
  readClientFile,
  type ClientDetails,
} from '../../../infrastructure/google/client-file.js';
import { OperatorError } from '../../../infrastructure/operator-error.js';
import { checkedFlag } from './checked-input.js';
import { askForSecret } from './client-questions.js';

export interface ClientFlags {
  readonly clientFile?: string;
  readonly clientId?: string;
  readonly clientSecret?: string;
  readonly clientSecretStdin?: boolean;
}

export async function clientFromFlags(
  { clientFile, clientId, clientSecret, clientSecretStdin }: ClientFlags,
  terminal: boolean,
): Promise<ClientDetails | null> {
  if (clientFile !== undefined) return readClientFile(clientFile);
  if (clientId === undefined) {
    if (clientSecret === undefined && !clientSecretStdin) return null;
    throw new OperatorError('A secret needs its client’s id. Add --client-id.');
  }

  const id = checkedFlag('--client-id', CLIENT_VALUE, clientId);
  if (clientSecret !== undefined) {
    return { id, secret: checkedFlag('--client-secret', CLIENT_VALUE, clientSecret) };
  }
  if (terminal) return { id, secret: await askForSecret() };
  if (clientSecretStdin && !process.stdin.isTTY) {
    const piped = decodeText(await buffer(process.stdin));
    return { id, secret: checkedFlag('The secret on standard input', CLIENT_VALUE, piped) };
  }
  throw new OperatorError(
    'The secret is missing. Pipe it to --client-secret-stdin, or add --client-secret.',
  );
}
