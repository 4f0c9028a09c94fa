import type { RawBuilder } from 'kysely';
import type {
  Amendment,
  CachedEvent,
  EventCache,
} from '../../../application/calendar/ports/stores.js';
import { mapPaced, paced } from '../../../application/pace.js';
import { atRank, everySlice, type Place, type Slice } from '../../../application/paging.js';
import type { Generation } from '../../../domain/calendar/cache-state.js';
import type { CalendarEvent, PlacedEvent } from '../../../domain/calendar/calendar-event.js';
import type { CalendarKey } from '../../../domain/calendar/selection.js';
import { ALL_TIME, type Period } from '../../../domain/time.js';
import type { Keyring } from '../../vault/keyring.js';
import { byteaArray, timestamptzArray, uuidArray } from '../binary-arrays.js';
import { fragment, type Sql } from '../sql.js';
import { writeInParts } from '../write-in-parts.js';
import { overlapping, startingAfter, within } from './cache-conditions.js';
import { openEvent, sealedContent, sealedRow, type SealedRow } from './sealed-event.js';

/** How many removed events are in memory at a time. */
const BATCH = 1000;

/** An event that two generations do not hold alike. */
interface Difference {
  readonly eventKey: string;
  readonly fate: 'written' | 'removed' | 'trimmed' | 'kept';
  readonly sequence: number;
  readonly version: number;
}

export class PostgresEventCache implements EventCache {
  constructor(
    private readonly sql: Sql,
    private readonly keyring: Keyring,
  ) {}

  async list(copy: Generation, period: Period, { after, size }: Slice): Promise<CachedEvent[]> {
    const key = await this.keyring.of(copy.connectionId);

    const rows = await this.sql.all<{
      startsAt: Date;
      eventKey: string;
      sequence: number;
      event: Buffer;
    }>`
      select starts_at, event_key, sequence, event from cached_events
      where ${within(copy)} and ${overlapping(period)} and ${startingAfter(after)}
      order by starts_at, event_key limit ${size}`;
    return mapPaced(rows, ({ startsAt, eventKey, sequence, event }) => ({
      event: openEvent(key, event),
      place: { rank: startsAt.getTime(), tie: eventKey },
      sequence,
    }));
  }

  async merged<Part extends { copy: Generation; period: Period }>(
    parts: readonly Part[],
    { after, size }: Slice,
  ): Promise<{ part: Part; event: CalendarEvent; place: Place }[]> {
    if (parts.length === 0) return [];
    const [start, tie] = after ? [new Date(after.rank), after.tie] : ['-infinity', atRank(0).tie];
    // One event has one key on all of a connection's calendars, so the tie takes the calendar in.
    const each = parts.map(
      ({ copy, period }, index) => fragment`(
      select * from (
        select ${index}::integer as index, starts_at, md5(calendar_ref::text || event_key)::uuid as tie, event
        from cached_events where ${within(copy)} and ${overlapping(period)} and starts_at >= ${start}
      ) as events where (starts_at, tie) > (${start}, ${tie}) order by starts_at, tie limit ${size})`,
    );
    const rows = await this.sql.all<{ index: number; startsAt: Date; tie: string; event: Buffer }>`
      select * from (${fragment.join(each, fragment` union all `)}) as events order by starts_at, tie limit ${size}`;
    const events = [];
    for await (const row of paced(rows)) {
      const part = parts[row.index];
      if (!part) continue;
      const event = openEvent(await this.keyring.of(part.copy.connectionId), row.event);
      events.push({ part, event, place: { rank: row.startsAt.getTime(), tie: row.tie } });
    }
    return events;
  }

  async put(copy: Amendment, events: readonly PlacedEvent[]): ReturnType<EventCache['put']> {
    const total = { written: 0, added: 0 };
    if (events.length === 0) return total;
    const key = await this.keyring.of(copy.connectionId);
    await writeInParts(
      events,
      (placed) => sealedRow(key, placed),
      async (rows) => {
        const { written, added } = await this.write(copy, rows);
        total.written += written;
        total.added += added;
      },
    );
    return total;
  }

  private write(copy: Amendment, rows: readonly SealedRow[]): ReturnType<EventCache['put']> {
    // A row that was inserted, and not updated, has no xmax.
    return this.sql.one`
      with put as (insert into cached_events as prior
        (tenant_id, connection_id, calendar_ref, generation, version,
         event_key, series_key, digest, starts_at, ends_at,
         sequence, event)
      select current_tenant(), ${copy.connectionId}, ${copy.calendarRef}, ${copy.generation}, ${copy.version}, * from unnest(
        ${uuidArray(rows.map(({ eventKey }) => eventKey))}::uuid[],
        ${rows.map(({ seriesKey }) => seriesKey)}::uuid[],
        ${uuidArray(rows.map(({ digest }) => digest))}::uuid[],
        ${timestamptzArray(rows.map(({ period }) => period.from))}::timestamptz[],
        ${timestamptzArray(rows.map(({ period }) => period.to))}::timestamptz[],
        ${rows.map(({ sequence }) => sequence)}::integer[],
        ${byteaArray(rows.map(({ box }) => box))}::bytea[])
      on conflict (tenant_id, connection_id, generation, event_key) do update
      set series_key = excluded.series_key, digest = excluded.digest, event = excluded.event,
          starts_at = excluded.starts_at, ends_at = excluded.ends_at, version = excluded.version,
          sequence = greatest(excluded.sequence, prior.sequence + (
            (excluded.starts_at, excluded.ends_at) <> (prior.starts_at, prior.ends_at))::integer)
      where (prior.digest, prior.series_key) is distinct from (excluded.digest, excluded.series_key)
      returning xmax = 0 as is_new)
      select count(*) as written, count(*) filter (where is_new) as added from put`;
  }

  async remove(copy: Amendment, ids: readonly string[]): Promise<number> {
    if (ids.length === 0) return 0;
    return this.bury(copy, fragment`event_key = any(${await this.fingerprints(copy, ids)})`);
  }

  async rewrite(copy: Amendment, change: (event: CalendarEvent) => CalendarEvent): Promise<number> {
    const key = await this.keyring.of(copy.connectionId);
    const slices = everySlice(
      (slice) => this.list(copy, ALL_TIME, slice),
      ({ place }) => place,
    );
    let changed = 0;
    for await (const batch of slices) {
      const fresh = await mapPaced(batch, ({ event }) => sealedContent(key, change(event)));
      changed += await this.sql.run`
        update cached_events set digest = fresh.digest, event = fresh.event, version = ${copy.version}
        from unnest(
          ${batch.map(({ place }) => place.tie)}::uuid[],
          ${fresh.map(({ digest }) => digest)}::uuid[],
          ${byteaArray(fresh.map(({ box }) => box))}::bytea[]) as fresh (key, digest, event)
        where ${within(copy)} and event_key = fresh.key and cached_events.digest <> fresh.digest`;
    }
    return changed;
  }

  trim(copy: Amendment, { from, to }: Period): Promise<number> {
    // The first test of the start is implied by the end's, and lets the index find the rows.
    return this.bury(
      copy,
      fragment`((starts_at < ${from} and ends_at <= ${from}) or starts_at >= ${to})`,
    );
  }

  async among(copy: Generation, ids: readonly string[]): Promise<Map<string, Period>> {
    if (ids.length === 0) return new Map();
    const rows = await this.sql.all<{ id: string; startsAt: Date; endsAt: Date }>`
      select id, starts_at, ends_at
      from unnest(${ids}::text[], ${await this.fingerprints(copy, ids)}::uuid[]) as asked (id, key)
      join cached_events on ${within(copy)} and event_key = key`;
    return new Map(rows.map(({ id, startsAt, endsAt }) => [id, { from: startsAt, to: endsAt }]));
  }

  async holdsSeries(copy: Generation, seriesIds: readonly string[]): Promise<boolean> {
    if (seriesIds.length === 0) return false;
    const found = await this.sql.maybe`
      select 1 as found from cached_events
      where ${within(copy)} and series_key = any(${await this.fingerprints(copy, seriesIds)}) limit 1`;
    return found !== null;
  }

  async takeOver(
    copy: Amendment,
    earlier: string,
    period: Period,
  ): ReturnType<EventCache['takeOver']> {
    const prior = { ...copy, generation: earlier };
    // A full join is never planned as a nested loop, which a generation without statistics invites.
    const differences = await this.sql.all<Difference>`
      select event_key, fate, sequence, case when fate = 'kept' then version else ${copy.version} end as version
      from (
        select event_key, fresh.sequence as listed, prior.version,
          greatest(fresh.sequence, prior.sequence + (
            (fresh.starts_at, fresh.ends_at) <> (prior.starts_at, prior.ends_at))::integer) as sequence,
          case when fresh.digest is null then case when prior.is_covered then 'removed' else 'trimmed' end
               when fresh.digest = prior.digest and prior.is_covered then 'kept' else 'written' end as fate
        from (select * from cached_events where ${within(copy)}) as fresh
        full join (select *, ${overlapping(period)} as is_covered from cached_events where ${within(prior)}) as prior
          using (event_key)
        offset 0
      ) as pairs
      where fate <> 'kept' or sequence > listed
        or version > (select min(p.version) from past_versions p where p.calendar_ref = ${copy.calendarRef})`;
    const {
      written = [],
      kept = [],
      removed = [],
      trimmed = [],
    } = Object.groupBy(differences, ({ fate }) => fate);
    await this.carry(copy, [...written, ...kept]);
    const gone = [...removed, ...trimmed].map(({ eventKey }) => eventKey);
    for (let at = 0; at < gone.length; at += BATCH)
      await this.bury(prior, fragment`event_key = any(${gone.slice(at, at + BATCH)})`);
    return { written: written.length, removed: removed.length, trimmed: trimmed.length };
  }

  async keepOnly(
    { connectionId, calendarRef }: CalendarKey,
    generation: string | null,
  ): Promise<void> {
    const isErased = generation === null;
    // Two ranges, so that the index passes over the generation that stays.
    const isOther = isErased
      ? fragment`true`
      : fragment`(generation < ${generation} or generation > ${generation})`;
    await this.sql.run`
      with versions as (delete from past_versions where calendar_ref = ${calendarRef} and ${isErased}),
        buried as (delete from tombstones where calendar_ref = ${calendarRef} and ${isErased})
      delete from cached_events
      where connection_id = ${connectionId} and calendar_ref = ${calendarRef}
        and ${isOther}`;
  }

  async sizes(): Promise<Map<string, number>> {
    const rows = await this.sql.all<{ generation: string; size: number }>`
      select generation, count(*) as size from cached_events group by generation`;
    return new Map(rows.map(({ generation, size }) => [generation, size]));
  }

  calendars(connectionId: string | null): Promise<CalendarKey[]> {
    const whose =
      connectionId === null ? fragment`true` : fragment`connection_id = ${connectionId}`;
    return this.sql
      .all`select distinct connection_id, calendar_ref from cached_events where ${whose}`;
  }

  private async carry(copy: Generation, differences: readonly Difference[]): Promise<void> {
    if (differences.length === 0) return;
    const values = JSON.stringify(
      Object.fromEntries(
        differences.map(({ eventKey, sequence, version }) => [eventKey, [sequence, version]]),
      ),
    );
    await this.sql.run`
      update cached_events
      set (sequence, version) = (
        select (pair ->> 0)::integer, (pair ->> 1)::bigint from (select ${values}::jsonb -> event_key::text) as p (pair))
      where ${within(copy)} and event_key = any(${differences.map(({ eventKey }) => eventKey)})`;
  }

  /** Of an event that readers could see, only the id stays. */
  private async bury(copy: Amendment, which: RawBuilder<boolean>): Promise<number> {
    if (copy.version === 0)
      return this.sql.run`delete from cached_events where ${within(copy)} and ${which}`;
    for (let buried = 0; ;) {
      const rows = await this.sql.all<{ eventKey: string; event: Buffer }>`
        delete from cached_events
        where ctid = any(array(select ctid from cached_events where ${within(copy)} and ${which} limit ${BATCH}))
        returning event_key, event`;
      if (rows.length === 0) return buried;
      const key = await this.keyring.of(copy.connectionId);
      const ids = await mapPaced(rows, ({ event }) =>
        key.encrypt(openEvent(key, event).id, 'event id'),
      );
      await this.sql.run`
        insert into tombstones (tenant_id, calendar_ref, version, event_key, event_id)
        select current_tenant(), ${copy.calendarRef}, ${copy.version}, * from unnest(
          ${rows.map(({ eventKey }) => eventKey)}::uuid[],
          ${byteaArray(ids)}::bytea[])`;
      buried += rows.length;
      if (rows.length < BATCH) return buried;
    }
  }

  private async fingerprints(copy: Generation, ids: readonly string[]): Promise<string[]> {
    const key = await this.keyring.of(copy.connectionId);
    return mapPaced(ids, (id) => key.fingerprint(id));
  }
}
