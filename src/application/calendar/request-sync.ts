import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { limitsOf } from '../../domain/access/tenant.js';
import { originOf } from '../../domain/audit/origin.js';
import { spend } from '../../domain/calendar/allowance.js';
import { requireSelection } from '../../domain/calendar/selection.js';
import { requireMemberOrScope, requireReach } from '../../domain/connection/permissions.js';
import { connectionView, type ConnectionView } from '../connection/connection-view.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { recordSyncEvent } from './sync-log.js';
import { requestSync } from './sync-queue.js';

export class RequestSync extends Command<ConnectionView> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
  ) {
    super();
  }
}

@CommandHandler(RequestSync)
export class RequestSyncHandler implements ICommandHandler<RequestSync> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ principal, connectionId }: RequestSync): Promise<ConnectionView> {
    requireMemberOrScope(principal, 'connections:manage');
    return this.transactions.write(originOf(principal), async (tx) => {
      const connection = await tx.connections.lock(connectionId);
      requireReach(principal, connection.owner, 'connections:manage');
      requireSelection(connection);

      const now = this.clock.now();
      const { manualSyncsPerHour } = limitsOf(await tx.tenant.get());
      const earlier = await tx.syncs.manualRequests(connectionId);
      await tx.syncs.saveManualRequests(connectionId, spend(earlier, manualSyncsPerHour, now));

      await requestSync(tx, connectionId, now);
      recordSyncEvent(tx, connectionId, { type: 'SyncRequested', data: {} });
      return connectionView(tx, principal, connection);
    });
  }
}
