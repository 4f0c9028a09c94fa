import { createCipheriv, createDecipheriv, randomBytes, type CipherKey } from 'node:crypto';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Asking for random bytes costs as much as encrypting an event, so many nonces are drawn at once. */
let spareNonces = Buffer.alloc(0);

function newNonce(): Buffer {
  if (spareNonces.length === 0) spareNonces = randomBytes(256 * NONCE_BYTES);
  const nonce = spareNonces.subarray(0, NONCE_BYTES);
  spareNonces = spareNonces.subarray(NONCE_BYTES);
  return nonce;
}

/** Returns nonce, ciphertext and tag. `context` is authenticated, and must be given again to open. */
export function encrypt(key: CipherKey, plain: Buffer, context: string): Buffer {
  const nonce = newNonce();
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(context));
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function decrypt(key: CipherKey, box: Buffer, context: string): Buffer {
  const decipher = createDecipheriv('aes-256-gcm', key, box.subarray(0, NONCE_BYTES), {
    authTagLength: TAG_BYTES,
  });
  decipher.setAAD(Buffer.from(context)).setAuthTag(box.subarray(-TAG_BYTES));
  const plain = decipher.update(box.subarray(NONCE_BYTES, -TAG_BYTES));
  // It throws unless the tag is right. In this mode it has no bytes to add.
  decipher.final();
  return plain;
}
