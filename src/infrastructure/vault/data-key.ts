import { createHmac, createSecretKey, hkdfSync, type KeyObject } from 'node:crypto';
import { decrypt, encrypt } from './aes-gcm.js';

export const DATA_KEY_BYTES = 32;

/** One owner's key. Destroying it erases whatever was encrypted or hashed under it. */
export class DataKey {
  private readonly cipherKey: KeyObject;
  private readonly hashKey: KeyObject;

  constructor(material: Buffer) {
    const derive = (use: string): KeyObject =>
      createSecretKey(Buffer.from(hkdfSync('sha256', material, '', use, DATA_KEY_BYTES)));
    this.cipherKey = derive('encrypt');
    this.hashKey = derive('hash');
  }

  /** @param context Says what the value is, so that it does not open as anything else. */
  encrypt(text: string, context: string): Buffer {
    return encrypt(this.cipherKey, Buffer.from(text), context);
  }

  decrypt(box: Buffer, context: string): string {
    return decrypt(this.cipherKey, box, context).toString();
  }

  /** 128 bits of a keyed hash, which PostgreSQL stores and compares cheaply as a uuid. */
  fingerprint(text: string): string {
    return this.hash(text).toString('hex', 0, 16);
  }

  hash(text: string): Buffer {
    return createHmac('sha256', this.hashKey).update(text).digest();
  }
}
