import { atRank, type Place, type Slice } from '../../../application/paging.js';
import type {
  CacheReader,
  Generation,
  StoredEvent,
} from '../../../application/ports/calendar-stores.js';
import type { Period } from '../../../domain/time.js';
import type { DataKey } from '../../vault/data-key.js';
import type { Lookups } from '../lookups.js';

const BEFORE_ALL = ['-infinity', atRank(0).tie];

export class PostgresCacheReader implements CacheReader {
  constructor(
    private readonly lookups: Lookups,
    private readonly key: DataKey,
    private readonly copy: Generation & { readonly tenantId: string },
    readonly stamp: string,
  ) {}

  async page({ from, to }: Period, { after, size }: Slice): Promise<StoredEvent[] | null> {
    const { tenantId, connectionId, generation } = this.copy;
    const place = after ? [new Date(after.rank), after.tie] : BEFORE_ALL;
    const rows = await this.lookups.all<Place & { event: Buffer | null }>(
      'select * from grantkeeper.cached_events_page($1, $2, $3, $4, $5, $6, $7, $8, $9)',
      [tenantId, connectionId, this.stamp, generation, from, to, ...place, size],
    );
    const events = [];
    for (const { rank, tie, event } of rows) {
      if (!event) return null;
      events.push({ json: this.key.decrypt(event, 'event'), place: { rank, tie } });
    }
    return events;
  }
}
