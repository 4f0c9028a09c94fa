import type { EventCache, Syncs } from '../../../application/ports/calendar-stores.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { ConnectionEvent } from '../../../domain/connection/events.js';
import type { Keyring } from '../../vault/keyring.js';
import { fragment, type Sql } from '../sql.js';
import { openSnapshot, sealSnapshot } from './sealed-snapshot.js';

type Row = Omit<CalendarSync, 'snapshot'> & { readonly snapshot: Buffer | null };

const SYNC = fragment`
  id, connection_id, requested, run_id, due_at, not_before, failures, misses, pinged, pushed, watch_after, snapshot`;

export class PostgresSyncs implements Syncs {
  constructor(
    private readonly sql: Sql,
    private readonly keyring: Keyring,
    private readonly eventCache: EventCache,
  ) {}

  async of(connectionId: string): Promise<CalendarSync | null> {
    return this.open(
      await this.sql
        .maybe`select ${SYNC} from calendar_syncs where connection_id = ${connectionId}`,
    );
  }

  async lock(connectionId: string): Promise<CalendarSync | null> {
    return this.open(
      await this.sql.maybe`
        select ${SYNC} from calendar_syncs where connection_id = ${connectionId} for update`,
    );
  }

  async lockById(id: string): Promise<CalendarSync | null> {
    return this.open(
      await this.sql.maybe`select ${SYNC} from calendar_syncs where id = ${id} for update`,
    );
  }

  async save(sync: CalendarSync): Promise<void> {
    const { id, connectionId, requested, runId, dueAt, notBefore, failures, misses } = sync;
    const snapshot =
      sync.snapshot && sealSnapshot(await this.keyring.of(connectionId), sync.snapshot);
    await this.sql.run`
      insert into calendar_syncs (tenant_id, ${SYNC}, synced_at)
      values (current_tenant(), ${id}, ${connectionId}, ${requested}, ${runId}, ${dueAt},
              ${notBefore}, ${failures}, ${misses}, ${sync.pinged}, ${sync.pushed}, ${sync.watchAfter}, ${snapshot},
              ${sync.snapshot?.completedAt ?? dueAt})
      on conflict (tenant_id, connection_id) do update
      set id = excluded.id, requested = excluded.requested, run_id = excluded.run_id,
          due_at = excluded.due_at, not_before = excluded.not_before, failures = excluded.failures,
          misses = excluded.misses, pinged = excluded.pinged, pushed = excluded.pushed,
          watch_after = excluded.watch_after, snapshot = excluded.snapshot,
            synced_at = coalesce(${sync.snapshot?.completedAt}, calendar_syncs.synced_at)`;
  }

  async manualRequests(connectionId: string): Promise<Date[]> {
    const row = await this.sql.maybe<{ requestedAt: Date[] }>`
      select requested_at from manual_syncs where connection_id = ${connectionId}`;
    return row?.requestedAt ?? [];
  }

  async saveManualRequests(connectionId: string, times: readonly Date[]): Promise<void> {
    await this.sql.run`
      insert into manual_syncs (tenant_id, connection_id, requested_at)
      values (current_tenant(), ${connectionId}, ${times})
      on conflict (tenant_id, connection_id) do update set requested_at = excluded.requested_at`;
  }

  /** The event cache projection's answer to a connection's events. */
  async project(connectionId: string, { type, data }: ConnectionEvent): Promise<void> {
    const empties =
      type === 'Reconnected'
        ? !data.capabilities.includes('calendar.read')
        : ['CalendarSelected', 'Revoked', 'Disconnected'].includes(type);
    if (!empties) return;
    // The sync goes first. That waits for a run that is writing a page, whose rows then go too.
    await this.sql.run`delete from calendar_syncs where connection_id = ${connectionId}`;
    await this.eventCache.keepOnly(connectionId, null);
    if (type === 'Disconnected') {
      await this.sql.run`delete from manual_syncs where connection_id = ${connectionId}`;
    }
  }

  private async open(row: Row | null): Promise<CalendarSync | null> {
    if (!row?.snapshot) return row && { ...row, snapshot: null };
    const key = await this.keyring.of(row.connectionId);
    return { ...row, snapshot: openSnapshot(key, row.snapshot) };
  }
}
