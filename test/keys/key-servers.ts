import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CreateKeyCommand, KMSClient } from '@aws-sdk/client-kms';
import { scratchFolder } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { eventually } from '../support/eventually.js';

/** A key service on loopback, with two keys. */
export interface KeyServer {
  uris: [string, string];
  unknownUri: string;
  /** How it may refuse one key's ciphertext under the other, if not always as the wrong key. */
  refusesOtherKeyAs?: RegExp;
  env: Record<string, string>;
  /** Laid over `env`: credentials that may not use the keys, and an address where nobody listens. */
  unauthorised?: Record<string, string>;
  away: Record<string, string>;
  stop(): Promise<void>;
}

export const describeWithVault = process.env.VAULT_PROGRAM ? describe : describe.skip;
export const describeWithMoto = process.env.MOTO_PROGRAM ? describe : describe.skip;

export const nowhere = async () => `http://127.0.0.1:${await freePort()}`;

async function end(child: ChildProcess): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

export class DevVault implements KeyServer {
  uris: [string, string] = ['hashivault://first', 'hashivault://transit/second'];
  unknownUri = 'hashivault://frist';
  env!: Record<string, string>;
  unauthorised!: Record<string, string>;
  away!: Record<string, string>;
  private child!: ChildProcess;
  private backup?: string;
  private readonly folder = scratchFolder();

  async open(): Promise<this> {
    this.env = { VAULT_ADDR: await nowhere(), VAULT_TOKEN: 'service-token' };
    this.away = { VAULT_ADDR: await nowhere() };
    await this.start();
    const { auth } = await this.api('auth/token/create', { policies: ['default'] });
    this.unauthorised = { VAULT_TOKEN: auth.client_token };
    return this;
  }

  /** A development server keeps nothing, so after a stop its first key is restored. */
  async start(): Promise<void> {
    const listen = `-dev-listen-address=${new URL(this.env.VAULT_ADDR).host}`;
    const args = ['server', '-dev', '-dev-no-store-token', '-dev-root-token-id=root', listen];
    this.child = spawn(process.env.VAULT_PROGRAM!, args, {
      stdio: 'ignore',
      env: { HOME: this.folder },
    });
    await eventually(() => this.api('sys/mounts/transit', { type: 'transit' }), 50);
    await this.api('sys/audit/file', {
      type: 'file',
      options: { file_path: join(this.folder, 'audit') },
    });
    if (this.backup) await this.api('transit/restore/first', { backup: this.backup });
    for (const name of this.backup ? ['second'] : ['first', 'second'])
      await this.api(`transit/keys/${name}`, { exportable: true, allow_plaintext_backup: true });
    this.backup = (await this.api('transit/backup/first')).data.backup;
    // Wider than the docs ask for: this would let a mistyped name create a key.
    await this.allow('"create", "update"');
    await this.api('auth/token/create', { id: this.env.VAULT_TOKEN, policies: ['service'] });
  }

  allow(rights: string): Promise<unknown> {
    const policy = ['encrypt', 'decrypt']
      .map((verb) => `path "transit/${verb}/*" { capabilities = [${rights}] }`)
      .join('\n');
    return this.api('sys/policies/acl/service', { policy });
  }

  calls(): number {
    return (
      readFileSync(join(this.folder, 'audit'), 'utf8').match(/"path":"transit\/(en|de)crypt/g)
        ?.length ?? 0
    );
  }

  async api(path: string, body?: object): Promise<any> {
    const response = await fetch(`${this.env.VAULT_ADDR}/v1/${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'X-Vault-Token': 'root' },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`Vault answered ${response.status} to ${path}: ${text}`);
    return text && JSON.parse(text);
  }

  stop(): Promise<void> {
    return end(this.child);
  }
}

/** moto checks no credentials, so it has none that are unauthorised. */
export async function startMoto(): Promise<KeyServer> {
  const endpoint = await nowhere();
  const child = spawn(
    process.env.MOTO_PROGRAM!,
    ['-H', '127.0.0.1', '-p', new URL(endpoint).port],
    { stdio: 'ignore' },
  );
  const credentials = { accessKeyId: 'testing', secretAccessKey: 'testing' };
  const client = new KMSClient({ endpoint, credentials, region: 'eu-west-1' });
  const create = async () =>
    `awskms://${(await client.send(new CreateKeyCommand())).KeyMetadata!.Arn}`;
  const first = await eventually(create, 50);
  return {
    uris: [first, await create()],
    // AWS says IncorrectKeyException. Some versions of moto decrypt, and some say AccessDeniedException.
    refusesOtherKeyAs: /^(wrong-key|no-right)$/,
    unknownUri: first.replace(/key\/.*/, `key/${crypto.randomUUID()}`),
    env: {
      AWS_ENDPOINT_URL_KMS: endpoint,
      AWS_ACCESS_KEY_ID: 'testing',
      AWS_SECRET_ACCESS_KEY: 'testing',
    },
    away: { AWS_ENDPOINT_URL_KMS: await nowhere() },
    stop: () => end(child),
  };
}
