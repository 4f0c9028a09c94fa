export abstract class Sweeper {
  /** Deletes a tenant's expired sessions, OAuth states and bookings, and its orphaned secrets. Returns how many of those there were. */
  abstract sweepTenant(tenantId: string, now: Date): Promise<{ orphans: number }>;

  /** Deletes the leases and throttles that have run out. */
  abstract sweepShared(now: Date): Promise<void>;
}
