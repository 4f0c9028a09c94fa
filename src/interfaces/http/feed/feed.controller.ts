import { Controller, Delete, Get, Param, Post, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { EndFeed } from '../../../application/feed/end-feed.js';
import { FEED_PATH, type OpenedFeed, OpenFeed } from '../../../application/feed/open-feed.js';
import { ReadFeed } from '../../../application/feed/read-feed.js';
import type { Principal } from '../../../domain/access/principal.js';
import { CACHE_PROBLEMS } from '../calendar/answers.js';
import { Id } from '../input/uuid.js';
import { answer, Documented, instant } from '../openapi/answers.js';
import { Caller, Public, RequestId } from '../pipeline/authentication.js';
import { isCurrent, sendPartsWithETag } from '../send-with-etag.js';
import { ICALENDAR } from './icalendar.js';

const FEED = answer<OpenedFeed>(
  'Feed',
  z.object({
    url: z.url().describe('Shown once. Whoever has it can read the calendar.'),
    expiresAt: instant.nullable().describe('The expiry of the key through which it was made.'),
  }),
);

const access = 'an admin, or a key with `connections:manage`, for the tenant’s connection';

@ApiTags('Calendar')
@Controller()
export class FeedController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('api/v1/connections/:id/feed')
  @Documented({
    summary: 'Make or replace the secret URL of an iCalendar feed',
    access:
      'an admin, or a key with `connections:manage` and `calendar:read`, for the tenant’s connection',
    status: 201,
    answer: FEED,
  })
  openFeed(@Caller() caller: Principal, @Id() id: string): Promise<OpenedFeed> {
    return this.commands.execute(new OpenFeed(caller, id));
  }

  @Delete('api/v1/connections/:id/feed')
  @Documented({ summary: 'End the feed', access })
  endFeed(@Caller() caller: Principal, @Id() id: string): Promise<void> {
    return this.commands.execute(new EndFeed(caller, id));
  }

  @Public()
  @Get(`${FEED_PATH}/:token.ics`)
  @Documented({
    summary: 'Read a feed',
    access: 'whoever has its URL',
    files: ['text/calendar'],
    problems: CACHE_PROBLEMS,
  })
  async readFeed(
    @Param('token') token: string,
    @RequestId() requestId: string,
    @Res() response: Response,
  ): Promise<void> {
    const query = new ReadFeed(token, requestId, ICALENDAR, (known) => isCurrent(response, known));
    const { digest, parts } = await this.queries.execute(query);
    await sendPartsWithETag(response, 'text/calendar', parts ?? [], digest);
  }
}
