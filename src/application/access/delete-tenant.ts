import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireOperator } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { operatorIn } from '../../domain/audit/origin.js';
import { ConnectionLifecycle } from '../connection/connection-lifecycle.js';
import { Transactions } from '../ports/transactions.js';

export class DeleteTenant extends Command<void> {
  constructor(
    readonly principal: Principal,
    readonly tenantId: string,
  ) {
    super();
  }
}

@CommandHandler(DeleteTenant)
export class DeleteTenantHandler implements ICommandHandler<DeleteTenant> {
  constructor(
    private readonly transactions: Transactions,
    private readonly lifecycle: ConnectionLifecycle,
  ) {}

  execute({ principal, tenantId }: DeleteTenant): Promise<void> {
    requireOperator(principal);
    return this.transactions.write(operatorIn(tenantId, principal), async (tx) => {
      await tx.tenant.lock();
      await this.lifecycle.disconnectAll(tx, null);
      await tx.tenant.erase();
      tx.log.append({ kind: 'tenant', id: tenantId }, { type: 'TenantDeleted', data: {} });
    });
  }
}
