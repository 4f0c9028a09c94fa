import { generateKeyPairSync, type KeyPairKeyObjectResult } from 'node:crypto';

// An RSA key is slow to make, so the sandboxes of one process share theirs.
const keyPairs: KeyPairKeyObjectResult[] = [];

/** The same pair for the same index, and a different one for each other. */
export function keyPairAt(index: number): KeyPairKeyObjectResult {
  return (keyPairs[index] ??= generateKeyPairSync('rsa', { modulusLength: 2048 }));
}
