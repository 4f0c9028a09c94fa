import 'reflect-metadata';
import type { DynamicModule, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { announce } from '../application/audit/announce.js';
import type { Reaction } from '../application/ports/transactions.js';
import type { Config } from '../infrastructure/config/config.js';
import { jsonLogger } from '../infrastructure/json-logger.js';
import { packageFile } from '../infrastructure/package-files.js';
import { SystemClock } from '../infrastructure/system-clock.js';
import { configureHttp } from '../interfaces/http/configure-http.js';
import type { Listener } from '../interfaces/http/listener.js';
import { serveAssets } from '../interfaces/web/frame/assets.js';
import { Worker } from '../interfaces/worker/worker.js';
import { openAdapters, type Surroundings } from './adapters.js';
import { AppModule } from './app.module.js';

export interface ServiceOptions extends Partial<Surroundings> {
  /** Serves HTTP on it, and closes it in the end. */
  readonly listener?: Listener;
  /** False leaves only the health checks and the metrics. */
  readonly servesApi?: boolean;
}

export interface Service {
  readonly commands: CommandBus;
  readonly queries: QueryBus;
  /** Finishes the requests and then the jobs under way, and closes the database last. */
  close(): Promise<void>;
}

/** An optional feature, of which the core knows only this. */
export interface Extension {
  readonly module: DynamicModule;
  readonly worker: Type<{ start(): Promise<void> }>;
  readonly reaction: Reaction;
}

/** The composition root. With no options it only runs the commands that it is handed. */
export async function startService(config: Config, options: ServiceOptions = {}): Promise<Service> {
  const {
    listener,
    works = false,
    clock = new SystemClock(),
    logger = jsonLogger(config.logLevel),
  } = options;
  const resources = new AsyncDisposableStack();
  const close = async (): Promise<void> => {
    await listener?.close();
    await resources.disposeAsync();
  };

  try {
    const extensions = config.s3
      ? [(await import('./attachment.module.js')).attachments(config.s3, logger, resources)]
      : [];
    const reactions = [
      ...(config.webhooks ? [announce] : []),
      ...extensions.map(({ reaction }) => reaction),
    ];
    const adapters = await openAdapters(config, { clock, logger, works }, reactions, resources);
    const app = await NestFactory.create<NestExpressApplication>(
      { module: AppModule, imports: [adapters, ...extensions.map(({ module }) => module)] },
      { bodyParser: false, logger: false, abortOnError: false },
    );
    app.set('trust proxy', config.trustedProxies);
    configureHttp(app, options.servesApi ?? true);
    serveAssets(app, packageFile('assets'));
    await app.init();

    for (const worker of works ? [Worker, ...extensions.map((one) => one.worker)] : []) {
      await app.get(worker).start();
    }
    listener?.serve(app.getHttpAdapter().getInstance());
    return { commands: app.get(CommandBus), queries: app.get(QueryBus), close };
  } catch (error) {
    await close();
    throw error;
  }
}
