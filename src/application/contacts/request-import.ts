import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { limitsOf } from '../../domain/access/tenant.js';
import { originOf } from '../../domain/audit/origin.js';
import { ConnectionIsRevoked } from '../../domain/connection/errors.js';
import { requireOffered } from '../../domain/connection/offer.js';
import type { ConnectionStatus } from '../../domain/connection/status.js';
import { importView, requestImport, type ImportView } from '../../domain/contacts/import.js';
import { Forbidden, RateLimited } from '../../domain/refusal.js';
import { MINUTE } from '../../domain/time.js';
import { connectionWith } from '../connection/reach.js';
import { Clock } from '../ports/clock.js';
import { Settings } from '../ports/settings.js';
import { Throttle } from '../ports/throttle.js';
import { Transactions } from '../ports/transactions.js';
import { queueImport } from './queue-due-imports.js';

export class RequestImport extends Command<ImportView> {
  constructor(readonly principal: Principal) {
    super();
  }
}

@CommandHandler(RequestImport)
export class RequestImportHandler implements ICommandHandler<RequestImport> {
  constructor(
    private readonly transactions: Transactions,
    private readonly throttle: Throttle,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  async execute({ principal }: RequestImport): Promise<ImportView> {
    requireMember(principal);
    const { memberId } = principal;
    const origin = originOf(principal);
    const { tenant, id } = await this.transactions.read(origin, async (tx) => ({
      ...this.usable(await connectionWith(tx, memberId, 'contacts.read')),
      tenant: await tx.tenant.get(),
    }));
    await this.takeTurn(memberId, limitsOf(tenant).contactImportsPer5Minutes);

    return this.transactions.write(origin, async (tx) => {
      // Held, so that a Disconnect either comes first or finds this import.
      this.usable(await tx.connections.lock(id));
      await tx.contacts.of(memberId).lock();
      const before = await tx.contactImports.of(memberId);
      const latest = requestImport(before, { memberId, connectionId: id }, this.clock.now());
      await tx.contactImports.save(latest);
      await queueImport(tx, memberId);
      return importView(latest);
    });
  }

  private usable(connection: ConnectionStatus | null): ConnectionStatus {
    requireOffered(['contacts.read'], this.settings.offer);
    if (!connection?.grant.capabilities.includes('contacts.read')) {
      throw new Forbidden(
        'You have no connection with the capability contacts.read. Connect one first.',
      );
    }
    if (connection.revoked) throw new ConnectionIsRevoked();
    return connection;
  }

  private async takeTurn(memberId: string, limit: number): Promise<void> {
    const allowance = { name: `contact imports ${memberId}`, limit, windowMs: 5 * MINUTE };
    const { left, retryAfterMs } = await this.throttle.take(allowance);
    if (left >= 0) return;
    throw new RateLimited(
      `The limit of ${limit} import${limit === 1 ? '' : 's'} in five minutes is reached. Try again shortly.`,
      retryAfterMs,
    );
  }
}
