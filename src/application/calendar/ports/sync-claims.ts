import type { Member } from '../../../domain/access/member.js';
import type { Tenant } from '../../../domain/access/tenant.js';
import type { Channel } from '../../../domain/calendar/channel.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { SelectedCalendar } from '../../../domain/connection/selected-calendar.js';
import type { ConnectionStatus } from '../../../domain/connection/status.js';

/** A sync that one run has to itself, with what was true at that moment. */
export interface Claim {
  readonly sync: CalendarSync;
  readonly connection: ConnectionStatus;
  readonly calendar: SelectedCalendar;
  readonly tenant: Pick<Tenant, 'plan' | 'limitOverrides'>;
  /** Null for the tenant's own connection. */
  readonly member: Pick<Member, 'storeEventTitles'> | null;
  /** Its own. The first calendar's run also gets those of the calendars that were dropped. */
  readonly channels: readonly Channel[];
  /**
   * Ends a run that has changed nothing but the time of the next. False, with nothing written,
   * if anybody has written to the sync since the claim.
   */
  readonly release: (next: CalendarSync) => Promise<boolean>;
}

/** How a run begins, and how an uneventful one ends. Each is one statement, since most runs are polls. */
export abstract class SyncClaims {
  /** Takes any request or ping with it. Null unless the sync is due, and nobody is writing to it. */
  abstract claim(
    tenantId: string,
    syncId: string,
    run: { readonly id: string; readonly now: Date; readonly leaseEnd: Date },
  ): Promise<Claim | null>;
}
