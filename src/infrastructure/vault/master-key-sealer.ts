import { createSecretKey, type KeyObject } from 'node:crypto';
import { OperatorError } from '../operator-error.js';
import { decrypt, encrypt } from './aes-gcm.js';
import { Sealer, type SecretBinding } from './sealer.js';

export interface MasterKey {
  readonly id: string;
  readonly key: Buffer;
}

/** Seals with the first key and opens with any. A sealed value is the key's id, a colon and the box. */
export class MasterKeySealer extends Sealer {
  private readonly keys: readonly { id: string; key: KeyObject }[];

  constructor(keys: readonly MasterKey[]) {
    super();
    this.keys = keys.map(({ id, key }) => ({ id, key: createSecretKey(key) }));
  }

  get keyId(): string {
    return this.keys[0]?.id ?? '';
  }

  seal(secret: Buffer, binding: SecretBinding): Promise<Buffer> {
    const [current] = this.keys;
    if (!current) throw new OperatorError('GRANTKEEPER_MASTER_KEYS is empty.');
    const box = encrypt(current.key, secret, contextOf(binding));
    return Promise.resolve(Buffer.concat([Buffer.from(`${current.id}:`), box]));
  }

  open(sealed: Buffer, binding: SecretBinding): Promise<Buffer> {
    const colon = sealed.indexOf(':');
    const id = sealed.toString('latin1', 0, colon);
    const master = this.keys.find((key) => key.id === id);
    if (!master) {
      throw new OperatorError(
        `The database holds secrets sealed under the master key "${id}", which is not in GRANTKEEPER_MASTER_KEYS. Add it back.`,
      );
    }
    try {
      return Promise.resolve(decrypt(master.key, sealed.subarray(colon + 1), contextOf(binding)));
    } catch {
      throw new OperatorError(
        `The master key "${id}" does not open what was sealed under that id. Check GRANTKEEPER_MASTER_KEYS against your backup of it.`,
      );
    }
  }
}

function contextOf({ tenantId, ownerId }: SecretBinding): string {
  return `${tenantId}/${ownerId}`.toLowerCase();
}
