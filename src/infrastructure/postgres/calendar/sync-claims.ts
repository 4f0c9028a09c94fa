import { type Claim, SyncClaims } from '../../../application/calendar/ports/sync-claims.js';
import type { Channel } from '../../../domain/calendar/channel.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { ConnectionStatus } from '../../../domain/connection/status.js';
import type { Head } from '../../../domain/log/log-entry.js';
import { DataKey } from '../../vault/data-key.js';
import type { FoundSecret, Safe } from '../../vault/safe.js';
import { openCalendar } from '../connection/connection-details.js';
import type { Database } from '../database.js';
import { JointRoutine } from '../joint-routine.js';
import { openSnapshot, sealSnapshot } from './sealed-snapshot.js';

type InJson<Shape> = {
  [Field in keyof Shape]: Shape[Field] extends Date | null ? string : Shape[Field];
};

interface Row extends Omit<CalendarSync, 'snapshot'>, FoundSecret {
  readonly snapshot: Buffer | null;
  readonly rowVersion: string;
  readonly status: InJson<ConnectionStatus>;
  readonly details: Buffer | null;
  readonly limits: Claim['tenant'];
  readonly keepsTitles: boolean | null;
  readonly channels: InJson<Channel>[];
  readonly head: Head;
}

export class PostgresSyncClaims extends SyncClaims {
  private readonly claims: JointRoutine<Row>;
  private readonly releases: JointRoutine<{ isReleased: boolean }>;

  constructor(
    private readonly database: Database,
    private readonly safe: Safe,
  ) {
    super();
    const run = ['uuid', 'uuid', 'uuid'];
    this.claims = new JointRoutine(database, 'claim_sync', [...run, 'timestamptz', 'timestamptz']);
    this.releases = new JointRoutine(database, 'release_sync', [
      ...run,
      'text',
      'timestamptz',
      'boolean',
      'bytea',
      'timestamptz',
    ]);
  }

  async claim(
    tenantId: string,
    syncId: string,
    run: Parameters<SyncClaims['claim']>[2],
  ): Promise<Claim | null> {
    const [row] = await this.claims.call(tenantId, syncId, run.id, run.now, run.leaseEnd);
    if (!row) return null;
    const {
      rowVersion,
      status,
      details,
      limits,
      keepsTitles,
      channels,
      secretId,
      sealed,
      head,
      ...sync
    } = row;
    this.database.heads.note(tenantId, head);

    const binding = { tenantId, ownerId: status.id };
    const material = await this.safe.open(this.database.sql, binding, { secretId, sealed });
    // Another Vault is asked after the claim, and a Disconnect may have come in between.
    if (secretId && !material && !(await this.exists(tenantId, syncId))) return null;
    if (!material || !details) throw new Error(`The key or the calendar of ${status.id} is gone.`);
    const key = new DataKey(material);

    return {
      sync: { ...sync, snapshot: sync.snapshot && openSnapshot(key, sync.snapshot) },
      connection: {
        ...status,
        madeAt: new Date(status.madeAt),
        connectedAt: new Date(status.connectedAt),
      },
      calendar: openCalendar(key, sync.calendarRef, details),
      tenant: limits,
      member: keepsTitles === null ? null : { storeEventTitles: keepsTitles },
      channels: channels.map(({ openedAt, expiresAt, ...channel }) => ({
        ...channel,
        openedAt: new Date(openedAt),
        expiresAt: expiresAt ? new Date(expiresAt) : null,
      })),
      release: async ({ dueAt, pushed, snapshot }) => {
        const next = [
          dueAt,
          pushed,
          snapshot && sealSnapshot(key, snapshot),
          snapshot?.completedAt,
        ];
        const [outcome] = await this.releases.call(tenantId, syncId, run.id, rowVersion, ...next);
        return outcome?.isReleased ?? false;
      },
    };
  }

  private exists(tenantId: string, syncId: string): Promise<boolean> {
    return this.database.transaction(
      tenantId,
      'read',
      async ({ sql }) =>
        (await sql.all`select from calendar_syncs where id = ${syncId}`).length > 0,
    );
  }
}
