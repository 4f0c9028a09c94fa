import type { Generation } from '../../../domain/calendar/cache-state.js';
import type { CalendarEvent, PlacedEvent } from '../../../domain/calendar/calendar-event.js';
import type { FeedItem, Leg } from '../../../domain/calendar/change-feed.js';
import type { Channel, Ping } from '../../../domain/calendar/channel.js';
import type { ChangeCounts } from '../../../domain/calendar/events.js';
import type { CalendarKey } from '../../../domain/calendar/selection.js';
import type { CalendarSync } from '../../../domain/calendar/sync.js';
import type { Period } from '../../../domain/time.js';
import { Expiring } from '../../log/ports/expiring.js';
import type { Place, Slice } from '../../paging.js';
import type { OpenedChannel } from './calendar-provider.js';

export abstract class Syncs {
  abstract of(connectionId: string): Promise<CalendarSync[]>;
  /** Like `of`, and holds them until the transaction ends. */
  abstract lock(connectionId: string): Promise<CalendarSync[]>;
  abstract lockOne(calendar: CalendarKey): Promise<CalendarSync | null>;
  abstract lockById(id: string): Promise<CalendarSync | null>;
  /** A snapshot whose data key is gone counts as none. */
  abstract lockAll(): Promise<CalendarSync[]>;
  abstract save(sync: CalendarSync): Promise<void>;
  /** Removes the syncs of the connection's other calendars, and says which those were. */
  abstract keep(connectionId: string, calendarRefs: readonly string[]): Promise<CalendarKey[]>;

  /** When people last asked for a sync. It outlives a change of calendar. */
  abstract manualRequests(connectionId: string): Promise<Date[]>;
  abstract saveManualRequests(connectionId: string, times: readonly Date[]): Promise<void>;
  abstract forgetManualRequests(connectionId: string): Promise<void>;
}

export abstract class Channels {
  abstract find(id: string): Promise<Channel | null>;
  abstract of(grantRef: string): Promise<Channel[]>;

  /** Only the token's hash is kept. */
  abstract add(grantRef: string, channel: Channel, token: string): Promise<void>;

  /** False if the channel has been removed meanwhile. */
  abstract confirm(id: string, opened: OpenedChannel): Promise<boolean>;

  /** False if this ping, or a later one, is already noted. */
  abstract notePing(id: string, ping: Ping): Promise<boolean>;
  abstract remove(id: string): Promise<void>;
}

export interface CachedEvent {
  readonly event: CalendarEvent;
  /** The same in every generation, so a cursor survives a resync. */
  readonly place: Place;
  /** At least the provider's. It rises each time that the event moves. */
  readonly sequence: number;
}

/** A write to a copy, and the version that it makes. A copy that nobody reads yet has version 0. */
export interface Amendment extends Generation {
  readonly version: number;
}

export abstract class EventCache {
  /** The events that overlap the period, by start. */
  abstract list(copy: Generation, period: Period, slice: Slice): Promise<CachedEvent[]>;

  /** The events of several calendars, each within its period, by start. */
  abstract merged<Part extends { copy: Generation; period: Period }>(
    parts: readonly Part[],
    slice: Slice,
  ): Promise<{ part: Part; event: CalendarEvent; place: Place }[]>;
  /** Returns how many were new or different, and how many of those were new. */
  abstract put(
    copy: Amendment,
    events: readonly PlacedEvent[],
  ): Promise<{ written: number; added: number }>;
  /** Returns how many there were. */
  abstract remove(copy: Amendment, ids: readonly string[]): Promise<number>;
  /** Stores each event anew, as `change` returns it. Returns how many that has changed. */
  abstract rewrite(
    copy: Amendment,
    change: (event: CalendarEvent) => CalendarEvent,
  ): Promise<number>;
  /** Removes the events outside the period. Returns how many there were. */
  abstract trim(copy: Amendment, period: Period): Promise<number>;
  /** Those of these ids that it has, each with its event's period. */
  abstract among(copy: Generation, ids: readonly string[]): Promise<Map<string, Period>>;
  abstract holdsSeries(copy: Generation, seriesIds: readonly string[]): Promise<boolean>;
  /**
   * Lets the copy go on from an earlier generation, with its sequences, versions and tombstones.
   * Says how the two differ within the period, and how many events had left the period.
   */
  abstract takeOver(
    copy: Amendment,
    earlier: string,
    period: Period,
  ): Promise<ChangeCounts & { trimmed: number }>;
  /** Deletes the calendar's other generations. Given null, it deletes all, and their history. */
  abstract keepOnly(calendar: CalendarKey, generation: string | null): Promise<void>;
  /** How many events each generation has. */
  abstract sizes(): Promise<Map<string, number>>;
  /** Those that have any event: a connection's, or everyone's for null. */
  abstract calendars(connectionId: string | null): Promise<CalendarKey[]>;
}

/** What the change feed reads. The cache's own writes leave it. */
export abstract class CacheHistory extends Expiring {
  abstract leave(calendar: CalendarKey, version: number, at: Date): Promise<void>;
  /** Whether all that has changed since this past version can still be told. */
  abstract remembers(calendar: CalendarKey, version: number): Promise<boolean>;
  /** What a copy has to apply to go this leg. */
  abstract along(
    copy: Generation,
    leg: Leg,
    slice: Slice,
  ): Promise<{ item: FeedItem; place: Place }[]>;
}
