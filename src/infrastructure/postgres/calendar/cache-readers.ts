import { LRUCache } from 'lru-cache';
import {
  type CacheReader,
  CacheReaders,
  type StoredEvent,
} from '../../../application/calendar/ports/cache-readers.js';
import { mapPaced } from '../../../application/pace.js';
import { atRank, type Place, type Slice } from '../../../application/paging.js';
import type { CacheBasis, Generation } from '../../../domain/calendar/cache-state.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { Head } from '../../../domain/log/log-entry.js';
import { MINUTE, type Period } from '../../../domain/time.js';
import { DataKey } from '../../vault/data-key.js';
import type { Safe } from '../../vault/safe.js';
import { openCalendar } from '../connection/connection-details.js';
import type { Database } from '../database.js';
import { JointRoutine } from '../joint-routine.js';
import type { Lookups } from '../lookups.js';
import { openEventJson } from './sealed-event.js';
import { openSnapshot } from './sealed-snapshot.js';

const BEFORE_ALL = ['-infinity', atRank(0).tie];

type StoredRow = Place & { readonly event: Buffer };

interface BasisRow extends Pick<CacheBasis, 'connection' | 'tenant'> {
  readonly stamp: string;
  readonly secretId: string | null;
  readonly sealed: Buffer | null;
  readonly head: Head | null;
  readonly ref: string | null;
  readonly details: Buffer | null;
  readonly sync: Pick<CalendarSync, 'failures' | 'misses' | 'pushed'> | null;
  readonly snapshot: Buffer | null;
}

export class PostgresCacheReaders extends CacheReaders {
  /** A key is used only after its connection was found, so one that was destroyed ages out. */
  private readonly keys = new LRUCache<string, DataKey>({
    max: 20_000,
    ttl: 15 * MINUTE,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  private readonly basis: JointRoutine<BasisRow>;

  constructor(
    private readonly database: Database,
    private readonly safe: Safe,
  ) {
    super();
    this.basis = new JointRoutine(database.pages, 'cache_basis', ['uuid', 'uuid', 'boolean']);
  }

  async open(
    tenantId: string,
    connectionId: string,
    calendarId?: string,
  ): Promise<CacheReader | null> {
    const { pages } = this.database;
    const name = `${tenantId} ${connectionId}`;
    const known = this.keys.get(name);
    const rows = await this.basis.call(tenantId, connectionId, !known);
    if (!rows[0]) return null;
    const { stamp, connection, tenant, head } = rows[0];
    // The reader's entry is about to follow it.
    if (head) this.database.heads.note(tenantId, head);
    const key = known ?? (await this.openKey(tenantId, rows[0]));
    if (!key) return null;
    if (!known) this.keys.set(name, key);
    const isAsked = ({ ref, details }: BasisRow): boolean =>
      calendarId === undefined ||
      (!!ref && !!details && openCalendar(key, ref, details).id === calendarId);
    const { ref = null, sync = null, snapshot = null } = rows.find(isAsked) ?? {};
    const basis = {
      connection,
      tenant,
      calendarRef: ref,
      sync: sync && { ...sync, snapshot: snapshot && openSnapshot(key, snapshot) },
    };
    return new PostgresCacheReader(pages, key, tenantId, basis, stamp);
  }

  /** Null after a Disconnect. */
  private async openKey(tenantId: string, row: BasisRow): Promise<DataKey | null> {
    const binding = { tenantId, ownerId: row.connection.id };
    const material = await this.safe.open(this.database.sql, binding, row);
    return material && new DataKey(material);
  }
}

class PostgresCacheReader implements CacheReader {
  constructor(
    private readonly pages: Lookups,
    private readonly key: DataKey,
    private readonly tenantId: string,
    readonly basis: CacheBasis,
    readonly stamp: string,
  ) {}

  async page(
    { connectionId, generation }: Generation,
    { from, to }: Period,
    { after, size }: Slice,
  ): Promise<StoredEvent[] | null> {
    const place = after ? [new Date(after.rank), after.tie] : BEFORE_ALL;
    const rows = await this.pages.inTurnOf<StoredRow | { event: null }>(
      this.tenantId,
      'select * from grantkeeper.cached_events_page($1, $2, $3, $4, $5, $6, $7, $8, $9)',
      [this.tenantId, connectionId, this.stamp, generation, from, to, ...place, size],
    );
    if (rows[0]?.event === null) return null;
    return mapPaced(rows as StoredRow[], ({ rank, tie, event }) => ({
      json: openEventJson(this.key, event),
      place: { rank, tie },
    }));
  }
}
