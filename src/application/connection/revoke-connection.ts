import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import { requireMemberOrScope } from '../../domain/connection/permissions.js';
import { Transactions } from '../ports/transactions.js';
import { ConnectionLifecycle } from './connection-lifecycle.js';
import { connectionView, type ConnectionView } from './connection-view.js';
import { reach } from './reach.js';

export class RevokeConnection extends Command<ConnectionView> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
  ) {
    super();
  }
}

@CommandHandler(RevokeConnection)
export class RevokeConnectionHandler implements ICommandHandler<RevokeConnection> {
  constructor(
    private readonly transactions: Transactions,
    private readonly lifecycle: ConnectionLifecycle,
  ) {}

  execute({ principal, connectionId }: RevokeConnection): Promise<ConnectionView> {
    requireMemberOrScope(principal, 'connections:manage');
    return this.transactions.write(originOf(principal), async (tx) => {
      await reach(tx, principal, connectionId, 'connections:manage');
      await this.lifecycle.execute(tx, connectionId, { type: 'Revoke', reason: 'requested' });
      return connectionView(tx, principal, await tx.connections.get(connectionId));
    });
  }
}
