import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { streamOf } from '../../domain/audit/log-entry.js';
import { originOf } from '../../domain/audit/origin.js';
import type { FeedEvent } from '../../domain/calendar/events.js';
import { requireMemberOrScope, requireReach } from '../../domain/connection/permissions.js';
import { Forbidden } from '../../domain/refusal.js';
import { newToken } from '../access/tokens.js';
import { Clock } from '../ports/clock.js';
import { Settings } from '../ports/settings.js';
import { Transactions, type Transaction } from '../ports/transactions.js';

export const FEED_PATH = '/api/feeds';

export interface OpenedFeed {
  readonly url: string;
}

/** Makes the feed's secret URL, which ends the one before. */
export class OpenFeed extends Command<OpenedFeed> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
  ) {
    super();
  }
}

@CommandHandler(OpenFeed)
export class OpenFeedHandler implements ICommandHandler<OpenFeed> {
  constructor(
    private readonly transactions: Transactions,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  execute({ principal, connectionId }: OpenFeed): Promise<OpenedFeed> {
    requireMemberOrScope(principal, 'connections:manage');
    return this.transactions.write(originOf(principal), async (tx) => {
      const { owner } = await tx.connections.lock(connectionId);
      requireReach(principal, owner, 'connections:manage');
      if (owner.kind !== 'tenant')
        throw new Forbidden('Only the tenant’s calendar can have a feed.');
      const token = newToken('feed');
      await tx.feeds.open(connectionId, token, this.clock.now());
      logFeed(tx, connectionId, 'FeedOpened');
      return { url: `${this.settings.publicUrl}${FEED_PATH}/${token}.ics` };
    });
  }
}

export function logFeed(tx: Transaction, id: string, type: FeedEvent['type']): void {
  tx.log.append(
    { kind: 'connection', id },
    { type, data: {} },
    { stream: streamOf({ kind: 'feed', id }) },
  );
}
