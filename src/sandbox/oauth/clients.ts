import { InvalidInput } from '../invalid-input.js';
import { isLoopbackUrl } from '../loopback.js';

export interface Client {
  readonly id: string;
  readonly secret: string;
  /** Omitted: any loopback URI. */
  readonly redirectUris?: readonly string[];
  /** The Cloud project. Clients that name none share one. */
  readonly project?: string;
}

export const DEFAULT_CLIENT = {
  id: '100000000000-sandbox.apps.googleusercontent.com',
  secret: 'sandbox-client-secret',
} as const satisfies Client;

export class Clients {
  private readonly clients: Client[];

  constructor(clients: readonly Client[]) {
    this.clients = [...clients];
  }

  /** Adds it to the first client's project. */
  add(id: string, secret: string): void {
    if (this.find(id)) throw new InvalidInput(`The client ${id} already exists.`);
    this.clients.push({ id, secret, project: this.clients[0]?.project });
  }

  /** Without an id, the first client. */
  get(id: string | undefined): Client {
    const client = id === undefined ? this.clients[0] : this.find(id);
    if (!client) throw new InvalidInput('There is no such client. Create it with addClient.');
    return client;
  }

  find(id: string | null): Client | undefined {
    return this.clients.find((client) => client.id === id);
  }
}

export function projectOf(client: Client): string {
  return client.project ?? 'sandbox';
}

/** Google compares a redirect URI exactly, down to a trailing slash. */
export function allowsRedirect(client: Client, uri: string): boolean {
  return client.redirectUris?.includes(uri) ?? isLoopbackUrl(uri);
}
