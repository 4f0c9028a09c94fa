import type { Syncs } from '../../../application/calendar/ports/stores.js';
import type { CalendarKey } from '../../../domain/calendar/selection.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { Keyring } from '../../vault/keyring.js';
import { fragment, type Sql } from '../sql.js';
import { openSnapshot, sealSnapshot } from './sealed-snapshot.js';

type Row = Omit<CalendarSync, 'snapshot'> & { readonly snapshot: Buffer | null };

const SYNC = fragment`
  id, connection_id, calendar_ref, problem, problem_reason,
  requested, run_id, due_at, not_before, failures, misses, pinged, pushed, watch_after, snapshot`;

export class PostgresSyncs implements Syncs {
  constructor(
    private readonly sql: Sql,
    private readonly keyring: Keyring,
  ) {}

  async of(connectionId: string): Promise<CalendarSync[]> {
    return this.openAll(
      await this.sql.all`select ${SYNC} from calendar_syncs where connection_id = ${connectionId}`,
    );
  }

  async lock(connectionId: string): Promise<CalendarSync[]> {
    return this.openAll(
      await this.sql.all`
      select ${SYNC} from calendar_syncs where connection_id = ${connectionId} order by calendar_ref for update`,
    );
  }

  async lockOne({ connectionId, calendarRef }: CalendarKey): Promise<CalendarSync | null> {
    return this.open(
      await this.sql.maybe`
      select ${SYNC} from calendar_syncs
      where connection_id = ${connectionId} and calendar_ref = ${calendarRef} for update`,
    );
  }

  async lockById(id: string): Promise<CalendarSync | null> {
    return this.open(
      await this.sql.maybe`select ${SYNC} from calendar_syncs where id = ${id} for update`,
    );
  }

  async lockAll(): Promise<CalendarSync[]> {
    const rows = await this.sql
      .all<Row>`select ${SYNC} from calendar_syncs order by connection_id, calendar_ref for update`;
    await this.keyring.preload(rows.map(({ connectionId }) => connectionId));
    const syncs = [];
    for (const row of rows) {
      const key = await this.keyring.find(row.connectionId);
      syncs.push({ ...row, snapshot: key && row.snapshot && openSnapshot(key, row.snapshot) });
    }
    return syncs;
  }

  async save(sync: CalendarSync): Promise<void> {
    const { id, connectionId, requested, runId, dueAt, notBefore, failures, misses } = sync;
    const snapshot =
      sync.snapshot && sealSnapshot(await this.keyring.of(connectionId), sync.snapshot);
    await this.sql.run`
      insert into calendar_syncs (tenant_id, ${SYNC}, synced_at)
      values (current_tenant(), ${id}, ${connectionId}, ${sync.calendarRef}, ${sync.problem}, ${sync.problemReason},
              ${requested}, ${runId}, ${dueAt},
              ${notBefore}, ${failures}, ${misses}, ${sync.pinged}, ${sync.pushed}, ${sync.watchAfter}, ${snapshot},
              ${sync.snapshot?.completedAt ?? dueAt})
      on conflict (tenant_id, connection_id, calendar_ref) do update
      set problem = excluded.problem, problem_reason = excluded.problem_reason,
          id = excluded.id, requested = excluded.requested, run_id = excluded.run_id,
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

  keep(connectionId: string, calendarRefs: readonly string[]): Promise<CalendarKey[]> {
    return this.sql.all`
      delete from calendar_syncs where connection_id = ${connectionId} and calendar_ref <> all(${calendarRefs})
      returning connection_id, calendar_ref`;
  }

  async forgetManualRequests(connectionId: string): Promise<void> {
    await this.sql.run`delete from manual_syncs where connection_id = ${connectionId}`;
  }

  private async openAll(rows: readonly Row[]): Promise<CalendarSync[]> {
    const syncs = [];
    for (const row of rows) syncs.push(await this.open(row));
    return syncs.filter((sync) => sync !== null);
  }

  private async open(row: Row | null): Promise<CalendarSync | null> {
    if (!row?.snapshot) return row && { ...row, snapshot: null };
    const key = await this.keyring.of(row.connectionId);
    return { ...row, snapshot: openSnapshot(key, row.snapshot) };
  }
}
