import { randomUUID } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { daysKept, keepingFor } from '../../../domain/calendar/keeping.js';
import { renewLease, RUN_LEASE } from '../../../domain/calendar/sync.js';
import { ConnectionIsRevoked } from '../../../domain/connection/errors.js';
import type { Origin } from '../../../domain/log/origin.js';
import { after } from '../../../domain/time.js';
import { Connections } from '../../connection/ports/stores.js';
import { Grants } from '../../connection/using/grants.js';
import { Clock } from '../../log/ports/clock.js';
import { type ProviderAccess, ProviderFailure } from '../../log/ports/provider.js';
import { type Transaction, Transactions } from '../../log/transaction.js';
import { Syncs } from '../ports/stores.js';
import { SyncClaims } from '../ports/sync-claims.js';
import { PushChannels } from '../push/push-channels.js';
import { DeltaSync } from './delta-sync.js';
import { FullSync } from './full-sync.js';
import { SyncEnding } from './sync-ending.js';
import { queueRun, runOf } from './sync-queue.js';
import { holdSync, RunSuperseded, type SyncRun } from './sync-run.js';

/** The job that syncs one calendar, if it is due and no other worker has it. */
export class RunSync extends Command<void> {
  constructor(
    readonly origin: Origin,
    readonly syncId: string,
  ) {
    super();
  }
}

@CommandHandler(RunSync)
export class RunSyncHandler implements ICommandHandler<RunSync> {
  constructor(
    private readonly transactions: Transactions,
    private readonly claims: SyncClaims,
    private readonly grants: Grants,
    private readonly channels: PushChannels,
    private readonly delta: DeltaSync,
    private readonly full: FullSync,
    private readonly ending: SyncEnding,
    private readonly clock: Clock,
  ) {}

  async execute({ origin, syncId }: RunSync): Promise<void> {
    const run = await this.claim(origin, syncId);
    if (!run) return this.transactions.write(origin, (tx) => askAgain(tx, syncId));

    const stopRenewing = this.clock.every(RUN_LEASE / 3, () => this.renew(run));
    try {
      await this.grants.use(origin, run.connection, 'calendar.read', (access) =>
        this.sync(run, access),
      );
    } catch (error) {
      if (error instanceof RunSuperseded || error instanceof ConnectionIsRevoked) return;
      const expected = error instanceof ProviderFailure;
      await this.ending.fail(run, expected ? error : { kind: 'internal', reason: null });
      if (!expected) throw error;
    } finally {
      stopRenewing();
    }
  }

  private async sync(claimed: SyncRun, access: ProviderAccess): Promise<void> {
    // First, so that a refresh which fails is the sync's failure and not a channel's.
    await access.accessToken();
    // While the provider is failing, it gets no calls but the one that shows whether it is back.
    const isRoutine =
      claimed.sync.failures === 0 && (await this.channels.keep(claimed, access)) === 'as they were';
    const run = isRoutine ? claimed : { ...claimed, release: null };
    if (!(await this.delta.attempt(run, access))) await this.full.perform(run, access);
  }

  private async claim(origin: Origin, syncId: string): Promise<SyncRun | null> {
    const [id, now] = [randomUUID(), this.clock.now()];
    const leaseEnd = after(now, RUN_LEASE);
    const claim = await this.claims.claim(origin.tenantId, syncId, { id, now, leaseEnd });
    if (!claim) return null;
    const { tenant, member, ...held } = claim;
    const days = daysKept(tenant, held.connection.owner);
    return { ...held, id, origin, days, keeping: keepingFor(member) };
  }

  private renew(run: SyncRun): Promise<void> {
    return this.transactions.write(run.origin, async (tx) =>
      tx.use(Syncs).save(renewLease(await holdSync(tx, run), tx.now())),
    );
  }
}

/** Somebody was writing to the sync, or the clock of the machine that queued the job is ahead of ours. */
async function askAgain(tx: Transaction, syncId: string): Promise<void> {
  const sync = await tx.use(Syncs).lockById(syncId);
  if (!sync || !(sync.dueAt <= tx.now() || (sync.requested && !sync.runId))) return;
  // Without its connection, as while that awaits a rebuild, the next job would come at once and in vain.
  const connection = await tx.use(Connections).find(sync.connectionId);
  if (connection?.calendarRefs.includes(sync.calendarRef)) await queueRun(tx, runOf(sync));
}
