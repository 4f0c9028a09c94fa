import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import type { Clock } from '../../src/application/log/ports/clock.js';
import { systemIn } from '../product/domain.js';
import {
  CreateTenant,
  ImportToken,
  jsonLogger,
  parseConfig,
  RunSync,
  startService,
  type Service,
} from '../product/service.js';
import { Api } from './api.ts';
import type { Deployment } from './deployment.ts';
import type { Env } from './processes.ts';

const PRINCIPAL = { kind: 'operator', requestId: randomUUID() } as const;
const LIMITS = { contactsPerImport: 1_000_000, manualSyncsPerHour: 1_000_000 };

export interface Tenant {
  readonly id: string;
  /** The address of its admin, and of the account at the sandbox. */
  readonly account: string;
  readonly host: Api;
}

export interface ConnectedTenant extends Tenant {
  readonly connectionId: string;
}

/** The product's commands in this process, which set up much faster than consents would. */
export class Operator implements AsyncDisposable {
  readonly service: Service;
  private readonly deployment: Deployment;

  private constructor(deployment: Deployment, service: Service) {
    this.deployment = deployment;
    this.service = service;
  }

  static async open(deployment: Deployment, clock?: Clock, env: Env = {}): Promise<Operator> {
    const config = parseConfig({ ...deployment.env, ...env }, ['google', 'keys']);
    const logger = jsonLogger('error', process.stderr);
    return new Operator(deployment, await startService(config, { logger, clock }));
  }

  async createTenant(account: string): Promise<Tenant> {
    const { id, apiKey } = await this.service.commands.execute(
      new CreateTenant(
        PRINCIPAL,
        { name: 'Example Studio', limits: LIMITS },
        { email: account, role: 'admin' },
      ),
    );
    return { id, account, host: new Api(this.deployment.url, apiKey) };
  }

  /** A new tenant with a grant of the account. Only `calendar` and `own-calendar` queue a sync. */
  async connect(
    account: string,
    grant: 'calendar' | 'calendar-not-picked' | 'own-calendar' | 'contacts' | 'mail-and-files',
  ): Promise<ConnectedTenant> {
    const tenant = await this.createTenant(account);
    const use = grant === 'contacts' || grant === 'mail-and-files' ? grant : 'calendar';
    const foreign = {
      provider: 'google',
      token: await this.deployment.google.call('refreshToken', account, use),
      owner: grant.startsWith('calendar') ? 'tenant' : { email: account },
      calendar: grant === 'calendar' ? account : null,
    } as const;
    await this.service.commands.execute(new ImportToken(PRINCIPAL, tenant.id, foreign, false));
    const [connection] = await this.deployment.query<{ id: string }>(
      'select id from grantkeeper.connection_status where tenant_id = $1',
      [tenant.id],
    );
    assert.ok(connection, 'The import made no connection.');
    return { ...tenant, connectionId: connection.id };
  }

  runSync(tenantId: string, syncId: string): Promise<void> {
    return this.service.commands.execute(new RunSync(systemIn(tenantId, randomUUID()), syncId));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.service.close();
  }
}
