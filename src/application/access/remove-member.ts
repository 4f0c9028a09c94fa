import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { requireAdminLeft } from '../../domain/access/member.js';
import { requireScope } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import { ConnectionLifecycle } from '../connection/connection-lifecycle.js';
import { FIRST } from '../paging.js';
import { Transactions } from '../ports/transactions.js';

export class RemoveMember extends Command<void> {
  constructor(
    readonly principal: Principal,
    readonly memberId: string,
  ) {
    super();
  }
}

@CommandHandler(RemoveMember)
export class RemoveMemberHandler implements ICommandHandler<RemoveMember> {
  constructor(
    private readonly transactions: Transactions,
    private readonly lifecycle: ConnectionLifecycle,
  ) {}

  execute({ principal, memberId }: RemoveMember): Promise<void> {
    requireScope(principal, 'access:manage');
    return this.transactions.write(originOf(principal), async (tx) => {
      await tx.tenant.lock();
      const { id } = await tx.members.get(memberId);
      await this.lifecycle.revokeIfGrantedBy(tx, id);
      await this.lifecycle.disconnectAll(tx, { kind: 'member', id });
      await tx.members.erase(id);
      requireAdminLeft(principal, await tx.members.list({ role: 'admin' }, FIRST));
      tx.log.append({ kind: 'member', id }, { type: 'MemberRemoved', data: {} });
    });
  }
}
