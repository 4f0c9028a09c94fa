import { Global, Module } from '@nestjs/common';
import { CalendarProbe } from '../application/calendar/choosing/calendar-probe.js';
import { ChoosableCalendars } from '../application/calendar/choosing/choosable-calendars.js';
import { ListCalendarsHandler } from '../application/calendar/choosing/list-calendars.js';
import { SelectCalendarHandler } from '../application/calendar/choosing/select-calendar.js';
import { SelectCalendarsHandler } from '../application/calendar/choosing/select-calendars.js';
import { eventCache } from '../application/calendar/event-cache.projection.js';
import { CacheReaders } from '../application/calendar/ports/cache-readers.js';
import { CalendarProvider } from '../application/calendar/ports/calendar-provider.js';
import { FreeBusy } from '../application/calendar/ports/free-busy.js';
import { CacheHistory, Channels, EventCache, Syncs } from '../application/calendar/ports/stores.js';
import { SyncClaims } from '../application/calendar/ports/sync-claims.js';
import { SyncDirectory } from '../application/calendar/ports/sync-directory.js';
import { PushChannels } from '../application/calendar/push/push-channels.js';
import { ReceivePingHandler } from '../application/calendar/push/receive-ping.js';
import { applyTitlesSwitch } from '../application/calendar/reactions/apply-titles-switch.js';
import { refetchOnRebuild } from '../application/calendar/reactions/refetch-on-rebuild.js';
import { syncOnNewLimits } from '../application/calendar/reactions/sync-on-new-limits.js';
import { syncOnSelection } from '../application/calendar/reactions/sync-on-selection.js';
import { ListChangesHandler } from '../application/calendar/reading/list-changes.js';
import { ListEventsHandler } from '../application/calendar/reading/list-events.js';
import { ListOwnEventsHandler } from '../application/calendar/reading/list-own-events.js';
import { DeltaSync } from '../application/calendar/syncing/delta-sync.js';
import { FullSync } from '../application/calendar/syncing/full-sync.js';
import { QueueDueSyncsHandler } from '../application/calendar/syncing/queue-due-syncs.js';
import { RequestSyncHandler } from '../application/calendar/syncing/request-sync.js';
import { RunSyncHandler } from '../application/calendar/syncing/run-sync.js';
import { SyncEnding } from '../application/calendar/syncing/sync-ending.js';
import { syncInConnection } from '../application/calendar/syncing/sync-in-connection.js';
import { CalendarLookup, OpenedWithGrant } from '../application/connection/ports/dependants.js';
import { SYNC_ENTRIES } from '../domain/calendar/events.js';
import { GoogleCalendar } from '../infrastructure/google/calendar/google-calendar.js';
import { GoogleFreeBusy } from '../infrastructure/google/calendar/google-free-busy.js';
import { PostgresCacheHistory } from '../infrastructure/postgres/calendar/cache-history.js';
import { PostgresCacheReaders } from '../infrastructure/postgres/calendar/cache-readers.js';
import { PostgresChannels } from '../infrastructure/postgres/calendar/channels.js';
import { PostgresEventCache } from '../infrastructure/postgres/calendar/event-cache.js';
import { PostgresSyncClaims } from '../infrastructure/postgres/calendar/sync-claims.js';
import { syncDirectory } from '../infrastructure/postgres/calendar/sync-directory.js';
import { PostgresSyncs } from '../infrastructure/postgres/calendar/syncs.js';
import { CalendarController } from '../interfaces/http/calendar/calendar.controller.js';
import { EventsDoor } from '../interfaces/http/calendar/events-door.js';
import { OwnEventsController } from '../interfaces/http/calendar/own-events.controller.js';
import { PushController } from '../interfaces/http/calendar/push.controller.js';
import { AgendaPageController } from '../interfaces/web/calendar/agenda-page.controller.js';
import { CalendarPageController } from '../interfaces/web/calendar/calendar-page.controller.js';
import { CalendarTicksController } from '../interfaces/web/calendar/calendar-ticks.controller.js';
import { CALENDAR_JOBS } from '../interfaces/worker/calendar.js';
import { ConnectionModule } from './connection.module.js';
import { adapter, expiring, Feature, filledBy, store } from './feature.js';

/** Global, because it fills two ports of the connections on which it stands. */
@Global()
@Feature({
  entries: [SYNC_ENTRIES],
  stores: [
    store(Syncs, ({ sql, keyring }) => new PostgresSyncs(sql, keyring)),
    store(Channels, ({ sql }) => new PostgresChannels(sql)),
    store(EventCache, ({ sql, keyring }) => new PostgresEventCache(sql, keyring)),
    store(CacheHistory, ({ sql, keyring }) => new PostgresCacheHistory(sql, keyring)),
  ],
  answers: [syncInConnection, expiring(CacheHistory)],
  projections: [eventCache],
  reactions: [syncOnSelection, syncOnNewLimits, applyTitlesSwitch, refetchOnRebuild],
  jobs: CALENDAR_JOBS,
  doors: [EventsDoor],
})
@Module({
  imports: [ConnectionModule],
  controllers: [
    CalendarController,
    OwnEventsController,
    CalendarPageController,
    AgendaPageController,
    CalendarTicksController,
    PushController,
  ],
  providers: [
    adapter(
      CalendarProvider,
      ({ config, toGoogle }) => new GoogleCalendar(config.google, toGoogle),
    ),
    adapter(FreeBusy, ({ config, toGoogle }) => new GoogleFreeBusy(config.google, toGoogle)),
    adapter(CacheReaders, ({ database, safe }) => new PostgresCacheReaders(database, safe)),
    adapter(SyncClaims, ({ database, safe }) => new PostgresSyncClaims(database, safe)),
    adapter(SyncDirectory, ({ database }) => syncDirectory(database.sql)),
    filledBy(CalendarLookup, CalendarProbe),
    filledBy(OpenedWithGrant, PushChannels),
    CalendarProbe,
    PushChannels,
    ChoosableCalendars,
    DeltaSync,
    EventsDoor,
    FullSync,
    SyncEnding,
    ListCalendarsHandler,
    ListChangesHandler,
    ListEventsHandler,
    ListOwnEventsHandler,
    QueueDueSyncsHandler,
    ReceivePingHandler,
    RequestSyncHandler,
    RunSyncHandler,
    SelectCalendarHandler,
    SelectCalendarsHandler,
  ],
  exports: [CalendarLookup, OpenedWithGrant, CalendarProvider, FreeBusy],
})
export class CalendarModule {}
