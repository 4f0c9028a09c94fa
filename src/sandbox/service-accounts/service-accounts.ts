import { type KeyObject, randomBytes } from 'node:crypto';
import { type Account, accountInputSchema, type Accounts } from '../accounts.js';
import { InvalidInput } from '../invalid-input.js';
import type { Client } from '../oauth/clients.js';
import { type KeyFile, keyFile, PROJECT_ID } from './key-file.js';
import { keyPairAt } from './key-pairs.js';

export interface ServiceAccount {
  readonly account: Account;
  /** A service account is its own client. It is not registered, so no secret can stand for it. */
  readonly client: Client;
  /** Those not deleted, by key id, oldest first. */
  readonly publicKeys: Map<string, KeyObject>;
}

export class ServiceAccounts {
  private readonly byEmail = new Map<string, ServiceAccount>();
  private keysIssued = 0;

  constructor(private readonly accounts: Accounts) {}

  add(name = `service-account-${this.byEmail.size + 1}`): Account {
    const email = `${name}@${PROJECT_ID}.iam.gserviceaccount.com`;
    const account = this.accounts.add(accountInputSchema.parse({ email }), 'service');
    const client = { id: account.sub, secret: '', project: PROJECT_ID };
    this.byEmail.set(email, { account, client, publicKeys: new Map() });
    return account;
  }

  find(email: string): ServiceAccount | undefined {
    return this.byEmail.get(email.toLowerCase());
  }

  addKey(email: string): KeyFile {
    const { account, publicKeys } = this.get(email);
    const { publicKey, privateKey } = keyPairAt(this.keysIssued);
    this.keysIssued += 1;
    const keyId = randomBytes(20).toString('hex');
    publicKeys.set(keyId, publicKey);
    return keyFile(account, keyId, privateKey);
  }

  /** Without an id, the oldest key, which is the one that a rotation retires. */
  deleteKey(email: string, keyId: string | undefined): void {
    const { publicKeys } = this.get(email);
    const [oldest = ''] = publicKeys.keys();
    if (!publicKeys.delete(keyId ?? oldest)) {
      throw new InvalidInput(`${email} has no such key. Create one with addServiceAccountKey.`);
    }
  }

  private get(email: string): ServiceAccount {
    const found = this.find(email);
    if (found) return found;
    throw new InvalidInput(`${email} is not a service account. Create one with addServiceAccount.`);
  }
}
