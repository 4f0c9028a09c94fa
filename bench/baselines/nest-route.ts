import 'reflect-metadata';
import { Controller, Get, Module, Req, Res } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { Request, Response } from 'express';

/** As many connections as the product's pool has. */
export const POOL_SIZE = 10;

export type EventsRequest = Request<{ id: string }, unknown, unknown, { from: string; to: string }>;

/** Serves a Nest application with the events route and nothing else. Returns its URL. */
export async function serveRoute(
  answer: (request: EventsRequest) => Promise<string | Buffer>,
): Promise<string> {
  class EventsController {
    async list(request: EventsRequest, response: Response): Promise<void> {
      response.type('json').send(await answer(request));
    }
  }
  const { prototype } = EventsController;
  Req()(prototype, 'list', 0);
  Res()(prototype, 'list', 1);
  Get('events')(prototype, 'list', Object.getOwnPropertyDescriptor(prototype, 'list') ?? {});
  Controller('api/v1/connections/:id')(EventsController);

  class RouteModule {}
  Module({ controllers: [EventsController] })(RouteModule);

  const app = await NestFactory.create<NestExpressApplication>(RouteModule, {
    bodyParser: false,
    logger: false,
  });
  // Express would hash every body, which is work that neither baseline calls for.
  app.set('etag', false);
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}
