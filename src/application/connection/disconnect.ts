import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import { requireMemberOrScope, requireReach } from '../../domain/connection/permissions.js';
import { Transactions } from '../ports/transactions.js';
import { ConnectionLifecycle } from './connection-lifecycle.js';

export class Disconnect extends Command<void> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
  ) {
    super();
  }
}

@CommandHandler(Disconnect)
export class DisconnectHandler implements ICommandHandler<Disconnect> {
  constructor(
    private readonly transactions: Transactions,
    private readonly lifecycle: ConnectionLifecycle,
  ) {}

  execute({ principal, connectionId }: Disconnect): Promise<void> {
    requireMemberOrScope(principal, 'connections:manage');
    return this.transactions.write(originOf(principal), async (tx) => {
      requireReach(principal, await tx.connections.ownerOf(connectionId), 'connections:manage');
      await tx.tenant.lock();
      await this.lifecycle.execute(tx, connectionId, { type: 'Disconnect' });
    });
  }
}
