import { Sweeper } from '../../application/ports/sweeper.js';
import { BOOKING_MEMORY } from '../../domain/booking/booking.js';
import { after } from '../../domain/time.js';
import type { Safe } from '../vault/safe.js';
import type { Database } from './database.js';
import { retryingRaces } from './lost-race.js';

export class PostgresSweeper extends Sweeper {
  constructor(
    private readonly database: Database,
    private readonly safe: Safe,
  ) {
    super();
  }

  sweepTenant(tenantId: string, now: Date): Promise<{ orphans: number }> {
    return retryingRaces(() =>
      this.database.transaction(tenantId, 'write', async (scope) => {
        await scope.sql.run`delete from sessions where expires_at <= ${now}`;
        await scope.sql.run`delete from consents where expires_at <= ${now}`;
        await scope.sql.run`delete from sign_in_attempts where expires_at <= ${now}`;
        await scope.sql.run`
          delete from bookings where ends_at <= ${after(now, -BOOKING_MEMORY)} and state <> 'pending'`;
        return { orphans: await this.safe.within(scope).sweep() };
      }),
    );
  }

  async sweepShared(now: Date): Promise<void> {
    await this.database.sql.run`delete from grantkeeper.throttles where resets_at <= ${now}`;
    await this.database.sql.run`delete from grantkeeper.leases where expires_at < now()`;
  }
}
