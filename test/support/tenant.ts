import { randomUUID } from 'node:crypto';
import type { SandboxControl } from '../../src/sandbox/index.js';
import { ok, type Api } from './api.js';
import { CookieBrowser } from './cookie-browser.js';
import { eventually } from './eventually.js';

export interface Person {
  id: string;
  email: string;
  api: Api;
  browser: CookieBrowser;
}

export function newAddress(name: string): string {
  return `${name}-${randomUUID().slice(0, 8)}@example.com`;
}

/** A tenant with an admin, as its host application drives it. */
export class TestTenant {
  admin!: Person;
  /** Set by `connect`. */
  account!: string;
  connectionId!: string;

  private constructor(
    readonly id: string,
    /** With the tenant's first key, which has every scope. */
    readonly host: Api,
    private readonly google: SandboxControl,
  ) {}

  static async create(
    operator: Api,
    google: SandboxControl,
    settings: object = {},
  ): Promise<TestTenant> {
    const { id, apiKey } = await ok(
      operator.post('/tenants', { name: 'Test tenant', ...settings }),
    );
    const tenant = new TestTenant(id, operator.as(apiKey), google);
    tenant.admin = await tenant.addMember('admin');
    return tenant;
  }

  get path(): string {
    return `/connections/${this.connectionId}`;
  }

  async addMember(role: string, details: object = {}): Promise<Person> {
    return this.signIn(
      await ok(this.host.post('/members', { email: newAddress(role), role, ...details })),
    );
  }

  async signIn(
    { id, email }: { id: string; email: string },
    session: object = {},
  ): Promise<Person> {
    const { token, url } = await ok(this.host.post('/sessions', { memberId: id, ...session }));
    const browser = new CookieBrowser(this.host.url);
    await browser.visit(url);
    return { id, email, api: this.host.as(token), browser };
  }

  async addKey(...scopes: string[]): Promise<Api> {
    return this.host.as(
      (await ok(this.host.post('/api-keys', { name: 'Test key', scopes }))).apiKey,
    );
  }

  /** Through the real redirects. Without an account, it makes a new one at the sandbox. */
  async connect(
    account = this.google.addAccount({ email: newAddress('owner') }).email,
    path?: string,
  ): Promise<this> {
    const landing = await this.admin.browser.consent({ account }, path);
    if (landing.searchParams.get('result') !== 'connected') throw new Error(`Landed on ${landing}`);
    this.account = account;
    const { items } = await ok(this.host.get('/connections'));
    this.connectionId = items[0].id;
    return this;
  }

  async select(calendarId = this.account): Promise<any> {
    await ok(this.admin.api.put(`${this.path}/calendar`, { calendarId }));
    return this.syncEnded();
  }

  async sync(): Promise<any> {
    await ok(this.host.post(`${this.path}/sync`));
    return this.syncEnded();
  }

  /** The connection, once no sync is queued or running. */
  syncEnded(): Promise<any> {
    return eventually(async () => {
      const connection = await this.connection();
      expect(['idle', 'failed']).toContain(connection.sync.state);
      return connection;
    });
  }

  connection(): Promise<any> {
    return ok(this.host.get(this.path));
  }

  async events(query = ''): Promise<any[]> {
    return this.all(`${this.path}/events?${query}`);
  }

  async titles(query = ''): Promise<string[]> {
    return (await this.events(query)).map(({ title }) => title);
  }

  /** Oldest first. */
  async audit(query = ''): Promise<any[]> {
    return (await this.all(`/audit?${query}`)).reverse();
  }

  async history(): Promise<string[]> {
    return (await this.all(`${this.path}/history?`)).map(({ type }) => type);
  }

  async all(path: string): Promise<any[]> {
    const items = [];
    for (let cursor = ''; ;) {
      const page = await ok(this.host.get(path + cursor));
      items.push(...page.items);
      if (!page.nextCursor) return items;
      cursor = `&cursor=${page.nextCursor}`;
    }
  }
}
