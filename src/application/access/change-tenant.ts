import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { changedFields } from '../../domain/access/changes.js';
import { requireOperator } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { configure, type TenantSettings } from '../../domain/access/tenant.js';
import { operatorIn } from '../../domain/audit/origin.js';
import { requestSync } from '../calendar/sync-queue.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { tenantView, type TenantView } from './tenant-view.js';

export class ChangeTenant extends Command<TenantView> {
  constructor(
    readonly principal: Principal,
    readonly tenantId: string,
    readonly settings: TenantSettings,
  ) {
    super();
  }
}

@CommandHandler(ChangeTenant)
export class ChangeTenantHandler implements ICommandHandler<ChangeTenant> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ principal, tenantId, settings }: ChangeTenant): Promise<TenantView> {
    requireOperator(principal);
    return this.transactions.write(operatorIn(tenantId, principal), async (tx) => {
      const before = await tx.tenant.lock();
      const tenant = configure(before, settings);
      const fields = changedFields(tenantView(before), tenantView(tenant));
      await tx.tenant.save(tenant);
      if (fields.length > 0) {
        tx.log.append(
          { kind: 'tenant', id: tenantId },
          { type: 'TenantChanged', data: { fields } },
        );
      }

      for (const { id } of fields.includes('limits') ? await tx.connections.of(null) : []) {
        await requestSync(tx, id, this.clock.now());
      }
      return tenantView(tenant);
    });
  }
}
