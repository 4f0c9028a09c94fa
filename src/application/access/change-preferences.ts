import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { MemberPreferences } from '../../domain/access/member.js';
import { requireMember } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import { applyKeeping } from '../calendar/apply-keeping.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { saveMember } from './change-member.js';
import { me, type Me } from './get-me.js';

export class ChangePreferences extends Command<Me> {
  constructor(
    readonly principal: Principal,
    readonly preferences: MemberPreferences,
  ) {
    super();
  }
}

@CommandHandler(ChangePreferences)
export class ChangePreferencesHandler implements ICommandHandler<ChangePreferences> {
  constructor(
    private readonly transactions: Transactions,
    private readonly clock: Clock,
  ) {}

  execute({ principal, preferences }: ChangePreferences): Promise<Me> {
    requireMember(principal);
    return this.transactions.write(originOf(principal), async (tx) => {
      const tenant = await tx.tenant.lock();
      const before = await tx.members.get(principal.memberId);
      const member = { ...before, ...preferences };
      await saveMember(tx, before, member);
      if (member.storeEventTitles !== before.storeEventTitles) {
        await applyKeeping(tx, member, this.clock.now());
      }
      return me(member, tenant);
    });
  }
}
