import { Module } from '@nestjs/common';
import { ChannelKeeper } from '../application/calendar/channel-keeper.js';
import { ChoosableCalendars } from '../application/calendar/choosable-calendars.js';
import { DeltaSync } from '../application/calendar/delta-sync.js';
import { FullSync } from '../application/calendar/full-sync.js';
import { ListCalendarsHandler } from '../application/calendar/list-calendars.js';
import { ListEventsHandler } from '../application/calendar/list-events.js';
import { QueueDueSyncsHandler } from '../application/calendar/queue-due-syncs.js';
import { ReceivePingHandler } from '../application/calendar/receive-ping.js';
import { RequestSyncHandler } from '../application/calendar/request-sync.js';
import { RunSyncHandler } from '../application/calendar/run-sync.js';
import { SelectCalendarHandler } from '../application/calendar/select-calendar.js';
import { SyncEnder } from '../application/calendar/sync-ender.js';
import { EndFeedHandler } from '../application/feed/end-feed.js';
import { OpenFeedHandler } from '../application/feed/open-feed.js';
import { ReadFeedHandler } from '../application/feed/read-feed.js';
import { CalendarController } from '../interfaces/http/calendar/calendar.controller.js';
import { PushController } from '../interfaces/http/calendar/push.controller.js';
import { FeedController } from '../interfaces/http/feed/feed.controller.js';
import { CalendarPageController } from '../interfaces/web/calendar/calendar-page.controller.js';
import { FeedPageController } from '../interfaces/web/connection/feed-page.controller.js';
import { ConnectionModule } from './connection.module.js';

@Module({
  imports: [ConnectionModule],
  controllers: [
    CalendarController,
    CalendarPageController,
    PushController,
    FeedController,
    FeedPageController,
  ],
  providers: [
    ChannelKeeper,
    ChoosableCalendars,
    DeltaSync,
    FullSync,
    SyncEnder,
    EndFeedHandler,
    ListCalendarsHandler,
    ListEventsHandler,
    OpenFeedHandler,
    QueueDueSyncsHandler,
    ReadFeedHandler,
    ReceivePingHandler,
    RequestSyncHandler,
    RunSyncHandler,
    SelectCalendarHandler,
  ],
})
export class CalendarModule {}
