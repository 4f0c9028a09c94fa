import { Body, Controller, Get, Post, Put, Query, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { ListCalendars } from '../../../application/calendar/choosing/list-calendars.js';
import { SelectCalendar } from '../../../application/calendar/choosing/select-calendar.js';
import { SelectCalendars } from '../../../application/calendar/choosing/select-calendars.js';
import {
  type ChangePage,
  ListChanges,
} from '../../../application/calendar/reading/list-changes.js';
import { ListEvents } from '../../../application/calendar/reading/list-events.js';
import { RequestSync } from '../../../application/calendar/syncing/request-sync.js';
import type { ConnectionView } from '../../../application/connection/viewing/connection-view.js';
import type { Page } from '../../../application/paging.js';
import type { Principal } from '../../../domain/access/principal.js';
import type { ListedCalendar } from '../../../domain/calendar/calendar.js';
import { CONNECTION } from '../connection/answers.js';
import { MANAGERS, READERS } from '../connection/connections.controller.js';
import { PageQuery } from '../input/list-queries.js';
import { Id } from '../input/uuid.js';
import { Documented } from '../openapi/answers.js';
import { Caller, Stamp, Stamped } from '../pipeline/authentication.js';
import { sendWithETag } from '../send-with-etag.js';
import { CACHE_PROBLEMS, CALENDARS, CHANGES, EVENTS } from './answers.js';
import { CalendarChoice, CalendarsChoice, ChangesQuery, EventsQuery } from './inputs.js';

const GRANTOR =
  'the member whose grant it is; for a service account, an admin, or a key with `connections:manage`';
const LIVE_PROBLEMS = { 409: ['connection-revoked'], 503: ['provider-unavailable'] };

@ApiTags('Calendar')
@Controller('api/v1/connections/:id')
export class CalendarController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get('calendars')
  @Documented({
    summary: 'List the account’s calendars, live from Google',
    access: GRANTOR,
    answer: CALENDARS,
    problems: LIVE_PROBLEMS,
  })
  listCalendars(
    @Caller() caller: Principal,
    @Id() id: string,
    @Query() page: PageQuery,
  ): Promise<Page<ListedCalendar>> {
    return this.queries.execute(new ListCalendars(caller, id, page));
  }

  @Put('calendar')
  @Documented({
    summary: 'Pick the calendar',
    access: GRANTOR,
    answer: CONNECTION,
    problems: { ...LIVE_PROBLEMS, 422: ['calendar-not-found'] },
  })
  selectCalendar(
    @Caller() caller: Principal,
    @Id() id: string,
    @Body() { calendarId }: CalendarChoice,
  ): Promise<ConnectionView> {
    return this.commands.execute(new SelectCalendar(caller, id, calendarId));
  }

  @Put('calendars')
  @Documented({
    summary: 'Pick several calendars',
    access: 'the member whose connection it is',
    answer: CONNECTION,
    problems: { ...LIVE_PROBLEMS, 422: ['calendar-not-found'] },
  })
  selectCalendars(
    @Caller() caller: Principal,
    @Id() id: string,
    @Body() { calendarIds }: CalendarsChoice,
  ): Promise<ConnectionView> {
    return this.commands.execute(new SelectCalendars(caller, id, calendarIds));
  }

  @Get('changes')
  @Documented({
    summary: 'List what has changed since a cursor, to keep a copy of the events',
    access: READERS,
    answer: CHANGES,
    problems: CACHE_PROBLEMS,
  })
  listChanges(
    @Caller() caller: Principal,
    @Id() id: string,
    @Query() request: ChangesQuery,
  ): Promise<ChangePage> {
    return this.queries.execute(new ListChanges(caller, id, request));
  }

  @Post('sync')
  @Documented({
    summary: 'Ask for a sync now',
    access: MANAGERS,
    status: 202,
    answer: CONNECTION,
    problems: { 409: ['connection-revoked', 'no-calendar-selected'], 429: ['rate-limited'] },
  })
  requestSync(@Caller() caller: Principal, @Id() id: string): Promise<ConnectionView> {
    return this.commands.execute(new RequestSync(caller, id));
  }

  @Get('events')
  @Stamped()
  @Documented({
    summary: 'List the cached events that overlap a range, by start',
    access: READERS,
    answer: EVENTS,
    problems: CACHE_PROBLEMS,
  })
  @ApiResponse({ status: 304, description: 'The ETag in If-None-Match is still current' })
  async listEvents(
    @Caller() caller: Principal,
    @Id() id: string,
    @Query() range: EventsQuery,
    @Stamp() stamp: string | null,
    @Res() response: Response,
  ): Promise<void> {
    const { json, digest } = await this.queries.execute(new ListEvents(caller, id, range, stamp));
    sendWithETag(response, 'application/json', json, digest);
  }
}
