import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Origin } from '../../domain/audit/origin.js';
import type { GrantEnding } from '../../domain/connection/events.js';
import { after, DAY } from '../../domain/time.js';
import { CallLog } from '../audit/call-log.js';
import { ChannelCloser } from '../calendar/channel-closer.js';
import { Clock } from '../ports/clock.js';
import { ProviderFailure, type ProviderAccess } from '../ports/provider.js';
import { Transactions } from '../ports/transactions.js';
import { AccessTokens } from './access-tokens.js';
import { GrantEnder, recordEnding, targetOf } from './grant-ender.js';

/** The job that ends a retired grant. It fails, and so is retried, for a day at most. */
export class EndGrant extends Command<void> {
  constructor(
    readonly origin: Origin,
    readonly grantRef: string,
  ) {
    super();
  }
}

@CommandHandler(EndGrant)
export class EndGrantHandler implements ICommandHandler<EndGrant> {
  constructor(
    private readonly transactions: Transactions,
    private readonly ender: GrantEnder,
    private readonly channels: ChannelCloser,
    private readonly tokens: AccessTokens,
    private readonly callLog: CallLog,
    private readonly clock: Clock,
  ) {}

  async execute({ origin, grantRef }: EndGrant): Promise<void> {
    const state = await this.transactions.read(origin, (tx) => tx.grants.state(grantRef));
    if (!state?.retiredAt) return;
    const calls = this.callLog.recorder(origin, targetOf(state));
    const access = this.tokens.access(origin, grantRef, calls);
    await this.closeChannels(origin, grantRef, access);

    // Read only now: a refresh, such as the one for stopping a channel, may have replaced the token.
    const grant = await this.tokens.settled(origin, grantRef);
    if (!grant) return;
    this.tokens.forget(grantRef);
    const deadline = after(state.retiredAt, DAY);
    const result = await this.ender.end(access, grant).catch((error: unknown): GrantEnding => {
      if (this.clock.now() < deadline) throw error;
      return 'gave-up';
    });
    this.tokens.forget(grantRef);
    await this.transactions.write(origin, async (tx) => {
      if (await tx.grants.erase(grantRef)) recordEnding(tx, grant, result);
    });
  }

  /** After the revoke no token could stop them. But the revoke matters more, and does not wait. */
  private async closeChannels(
    origin: Origin,
    grantRef: string,
    access: ProviderAccess,
  ): Promise<void> {
    const channels = await this.transactions.read(origin, (tx) => tx.channels.of(grantRef));
    try {
      for (const channel of channels) await this.channels.close(origin, access, channel);
    } catch (error) {
      if (!(error instanceof ProviderFailure)) throw error;
    }
  }
}
