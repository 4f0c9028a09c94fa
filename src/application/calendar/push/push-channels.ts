import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  currentChannel,
  nextWatchAfter,
  renewalTime,
  type Channel,
} from '../../../domain/calendar/channel.js';
import type { Origin } from '../../../domain/log/origin.js';
import type { OpenedWithGrant } from '../../connection/ports/dependants.js';
import { Clock } from '../../log/ports/clock.js';
import { ProviderFailure, type ProviderAccess } from '../../log/ports/provider.js';
import { Settings } from '../../log/ports/settings.js';
import { Transactions } from '../../log/transaction.js';
import { CalendarProvider } from '../ports/calendar-provider.js';
import { Channels, Syncs } from '../ports/stores.js';
import { holdSync, RunSuperseded, type SyncRun } from '../syncing/sync-run.js';

export const PUSH_PATH = '/api/push/google';

/**
 * Leaves a run's calendar with one open channel, and closes the run's others. Push only speeds
 * things up, so a failure here does not fail the sync, unless the provider asks us to wait.
 */
@Injectable()
export class PushChannels implements OpenedWithGrant {
  constructor(
    private readonly transactions: Transactions,
    private readonly provider: CalendarProvider,

    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  /** Comes before the listing, so that no change can fall between the two. */
  async keep(run: SyncRun, access: ProviderAccess): Promise<'changed' | 'as they were'> {
    const now = this.clock.now();
    const { push } = this.settings;
    const { id: syncId, watchAfter } = run.sync;
    const address = this.settings.publicUrl + PUSH_PATH;
    const reachable = run.channels.filter((channel) => push && channel.address === address);
    let current = currentChannel(reachable, syncId, now);
    const isDue =
      push && (!current || renewalTime(current) <= now) && (!watchAfter || watchAfter <= now);
    if (isDue) current = (await this.open(run, access, address)) ?? current;

    const others = run.channels.filter(({ id }) => id !== current?.id);
    for (const channel of others) {
      await this.close(run.origin, access, channel).catch((error: unknown) => {
        // The next run tries again.
        if (!(error instanceof ProviderFailure) || error.retryAfterMs) throw error;
      });
    }
    return isDue || others.length > 0 ? 'changed' : 'as they were';
  }

  async closeAll(origin: Origin, grantRef: string, access: ProviderAccess): Promise<void> {
    const channels = await this.transactions.read(origin, (tx) => tx.use(Channels).of(grantRef));
    for (const channel of channels) await this.close(origin, access, channel);
  }

  /** A channel that the provider will not stop runs out within a week, and its pings do nothing. */
  private async close(
    origin: Origin,
    access: ProviderAccess,
    { id, resourceId, expiresAt }: Channel,
  ): Promise<void> {
    if (resourceId && (!expiresAt || expiresAt > this.clock.now())) {
      try {
        await this.provider.stopWatching(access, { id, resourceId });
      } catch (error) {
        if (!(error instanceof ProviderFailure) || error.isTransient) throw error;
      }
    }
    await this.transactions.write(origin, (tx) => tx.use(Channels).remove(id));
  }

  private async open(
    run: SyncRun,
    access: ProviderAccess,
    address: string,
  ): Promise<Channel | null> {
    const { origin, connection, calendar } = run;
    const token = randomBytes(32).toString('base64url');
    const channel: Channel = {
      id: randomUUID(),
      syncId: run.sync.id,
      address,
      resourceId: null,
      openedAt: this.clock.now(),
      expiresAt: null,
      lastMessage: 0,
    };
    // Stored first, because the first ping can arrive before the answer.
    await this.transactions.write(origin, async (tx) => {
      await holdSync(tx, run);
      await tx.use(Channels).add(connection.grant.grantRef, channel, token);
    });

    try {
      const opened = await this.provider.watch(access, calendar.id, {
        id: channel.id,
        token,
        address,
      });
      const open = { ...channel, ...opened };
      if (await this.transactions.write(origin, (tx) => tx.use(Channels).confirm(open.id, opened)))
        return open;
      // A later run gave the channel up while we waited, and could not stop it without this answer.
      await this.close(origin, access, open);
      throw new RunSuperseded();
    } catch (error) {
      if (!(error instanceof ProviderFailure)) throw error;
      // The row stays for the next run to close: the channel may be open though the answer was lost.
      await this.transactions.write(origin, async (tx) => {
        const watchAfter = nextWatchAfter(error.kind, tx.now());
        await tx.use(Syncs).save({ ...(await holdSync(tx, run)), watchAfter });
      });
      if (error.retryAfterMs) throw error;
      return null;
    }
  }
}
