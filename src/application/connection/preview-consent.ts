import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import type { Capability } from '../../domain/connection/capabilities.js';
import { planConsent, type ConsentWish } from '../../domain/connection/consent-plan.js';
import { ownerFor, requireMayConsent } from '../../domain/connection/permissions.js';
import { Settings } from '../ports/settings.js';
import { Transactions } from '../ports/transactions.js';

/** What a consent would ask for. */
export class PreviewConsent extends Query<readonly Capability[]> {
  constructor(
    readonly principal: Principal,
    readonly wish: ConsentWish,
  ) {
    super();
  }
}

@QueryHandler(PreviewConsent)
export class PreviewConsentHandler implements IQueryHandler<PreviewConsent> {
  constructor(
    private readonly transactions: Transactions,
    private readonly settings: Settings,
  ) {}

  execute({ principal, wish }: PreviewConsent): Promise<readonly Capability[]> {
    requireMayConsent(principal, wish.owner);
    return this.transactions.read(originOf(principal), async (tx) => {
      const held = await tx.connections.of(ownerFor(principal, wish.owner));
      return planConsent(wish, held, this.settings.offer).capabilities;
    });
  }
}
