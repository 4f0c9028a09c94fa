import { createHmac, createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { decrypt, encrypt } from './aes-gcm.js';

export const DATA_KEY_BYTES = 32;
const NO_SALT = Buffer.alloc(0);

/** One owner's key. Destroying it erases whatever was encrypted or hashed under it. */
export class DataKey {
  private readonly material: KeyObject;
  private readonly cipherKey: KeyObject;
  /** Derived when it is first needed, which for a reader is never. */
  private hashKey: KeyObject | undefined;

  constructor(material: Buffer) {
    this.material = createSecretKey(material);
    this.cipherKey = this.derive('encrypt');
  }

  /** @param context Says what the value is, so that it does not open as anything else. */
  encrypt(text: string | Buffer, context: string): Buffer {
    return encrypt(this.cipherKey, typeof text === 'string' ? Buffer.from(text) : text, context);
  }

  decrypt(box: Buffer, context: string): string {
    return this.decryptBytes(box, context).toString();
  }

  decryptBytes(box: Buffer, context: string): Buffer {
    return decrypt(this.cipherKey, box, context);
  }

  /** 128 bits of a keyed hash, which PostgreSQL stores and compares cheaply as a uuid. */
  fingerprint(text: string | Buffer): string {
    return this.hmac(text).digest('hex').slice(0, 32);
  }

  hash(text: string): Buffer {
    return this.hmac(text).digest();
  }

  private hmac(text: string | Buffer): ReturnType<typeof createHmac> {
    return createHmac('sha256', (this.hashKey ??= this.derive('hash'))).update(text);
  }

  private derive(use: string): KeyObject {
    return createSecretKey(
      Buffer.from(hkdfSync('sha256', this.material, NO_SALT, use, DATA_KEY_BYTES)),
    );
  }
}
