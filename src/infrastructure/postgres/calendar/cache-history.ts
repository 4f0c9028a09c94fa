import type { CacheHistory } from '../../../application/calendar/ports/stores.js';
import { mapPaced } from '../../../application/pace.js';
import type { Place, Slice } from '../../../application/paging.js';
import type { Generation } from '../../../domain/calendar/cache-state.js';
import {
  CHANGES_KEPT,
  type FeedItem,
  isSlide,
  type Leg,
} from '../../../domain/calendar/change-feed.js';
import type { CalendarKey } from '../../../domain/calendar/selection.js';
import { after } from '../../../domain/time.js';
import type { DataKey } from '../../vault/data-key.js';
import type { Keyring } from '../../vault/keyring.js';
import { fragment, type Sql } from '../sql.js';
import { overlapping, startingAfter, within } from './cache-conditions.js';
import { openEvent } from './sealed-event.js';

interface Row extends Place {
  readonly event: Buffer | null;
  readonly eventId: Buffer | null;
  readonly isCovered: boolean;
}

export class PostgresCacheHistory implements CacheHistory {
  constructor(
    private readonly sql: Sql,
    private readonly keyring: Keyring,
  ) {}

  async leave({ calendarRef }: CalendarKey, version: number, at: Date): Promise<void> {
    await this.sql.run`
      insert into past_versions (tenant_id, calendar_ref, version, left_at)
      values (current_tenant(), ${calendarRef}, ${version}, ${at})`;
  }

  async remembers({ calendarRef }: CalendarKey, version: number): Promise<boolean> {
    const found = await this.sql.maybe`
      select 1 as found from past_versions where calendar_ref = ${calendarRef} and version = ${version}`;
    return found !== null;
  }

  async along(copy: Generation, leg: Leg, slice: Slice): ReturnType<CacheHistory['along']> {
    const rows = await (isSlide(leg)
      ? this.slid(copy, leg, slice)
      : this.changed(copy, leg, slice));
    const key = await this.keyring.of(copy.connectionId);
    return mapPaced(rows, ({ rank, tie, ...row }) => ({
      item: itemOf(key, row),
      place: { rank, tie },
    }));
  }

  /** A tombstone is needed for as long as a version before it is remembered. */
  async removeExpired(now: Date): Promise<void> {
    const expired = await this.sql.run`
      delete from past_versions old
      using (select calendar_ref, max(version) as last from past_versions
             where left_at < ${after(now, -CHANGES_KEPT)} group by 1) as expired
      where old.calendar_ref = expired.calendar_ref and old.version <= expired.last`;
    if (expired === 0) return;
    await this.sql.run`
      delete from tombstones t
      where not exists (select from past_versions p where p.calendar_ref = t.calendar_ref and p.version < t.version)`;
  }

  /** An event that has changed since is left to the leg that passes its version. */
  private slid(copy: Generation, { from, to }: Leg, { after: place, size }: Slice): Promise<Row[]> {
    return this.sql.all`
      select round(date_part('epoch', starts_at) * 1000) as rank, event_key as tie,
        event, null as event_id, ${overlapping(to.coverage)} as is_covered
      from cached_events
      where ${within(copy)} and ${startingAfter(place)} and version <= ${from.version}
        and ${overlapping(from.coverage)} <> ${overlapping(to.coverage)}
      order by starts_at, event_key limit ${size}`;
  }

  private changed(
    copy: Generation,
    { from, to }: Leg,
    { after: place, size }: Slice,
  ): Promise<Row[]> {
    const next = fragment`
      version > ${from.version} and version <= ${to.version}
      and ${place ? fragment`(version, event_key) > (${place.rank}, ${place.tie})` : fragment`true`}
      order by version, event_key limit ${size}`;
    return this.sql.all`
      (select version as rank, event_key as tie, event, null as event_id, ${overlapping(to.coverage)} as is_covered
       from cached_events where ${within(copy)} and version > 0 and ${next})
      union all
      (select version, event_key, null, event_id, false
       from tombstones where calendar_ref = ${copy.calendarRef} and ${next})
      order by rank, tie limit ${size}`;
  }
}

function itemOf(
  key: DataKey,
  { event: box, eventId, isCovered }: Omit<Row, keyof Place>,
): FeedItem {
  if (eventId) return { type: 'remove', id: key.decrypt(eventId, 'event id') };
  if (!box) throw new Error('A change is neither an event nor a tombstone.');
  const event = openEvent(key, box);
  return isCovered ? { type: 'upsert', event } : { type: 'remove', id: event.id };
}
