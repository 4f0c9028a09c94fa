import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import {
  isAdmin,
  requireMemberOrScope,
  requireReach,
} from '../../domain/connection/permissions.js';
import { Transactions } from '../ports/transactions.js';
import { ConnectionLifecycle } from './connection-lifecycle.js';

/** Revoke, for which an admin may also name a member's connection. It shows them nothing of it. */
export class RevokeStoredToken extends Command<void> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
  ) {
    super();
  }
}

@CommandHandler(RevokeStoredToken)
export class RevokeStoredTokenHandler implements ICommandHandler<RevokeStoredToken> {
  constructor(
    private readonly transactions: Transactions,
    private readonly lifecycle: ConnectionLifecycle,
  ) {}

  execute({ principal, connectionId }: RevokeStoredToken): Promise<void> {
    requireMemberOrScope(principal, 'connections:manage');
    return this.transactions.write(originOf(principal), async (tx) => {
      const { owner } = await tx.connections.get(connectionId);
      if (!isAdmin(principal)) requireReach(principal, owner, 'connections:manage');
      await this.lifecycle.execute(tx, connectionId, { type: 'Revoke', reason: 'requested' });
    });
  }
}
