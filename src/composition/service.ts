import { randomBytes } from 'node:crypto';
import { NestFactory } from '@nestjs/core';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { CallLog } from '../application/log/call-log.js';
import { EntryTypes } from '../domain/log/entry-types.js';
import type { Config } from '../infrastructure/config/config.js';
import { JobQueue } from '../infrastructure/jobs/job-queue.js';
import { jsonLogger } from '../infrastructure/json-logger.js';
import { packageFile } from '../infrastructure/package-files.js';
import { FEWEST_CONNECTIONS } from '../infrastructure/postgres/connection-shares.js';
import type { Database } from '../infrastructure/postgres/database.js';
import { PostgresTransactions } from '../infrastructure/postgres/log/postgres-transactions.js';
import {
  type DatabaseUrls,
  type Migrated,
  migrateDatabase,
} from '../infrastructure/postgres/migrate.js';
import { SystemClock } from '../infrastructure/system-clock.js';
import { DATA_KEY_BYTES, DataKey } from '../infrastructure/vault/data-key.js';
import { MasterKeySealer } from '../infrastructure/vault/master-key-sealer.js';
import { Safe } from '../infrastructure/vault/safe.js';
import type { Service, ServiceOptions } from '../interfaces/cli/runtime.js';
import { configureHttp } from '../interfaces/http/configure-http.js';
import { serveAssets } from '../interfaces/web/frame/assets.js';
import { AppModule, busiestFirst } from './app.module.js';
import { AuditModule } from './audit.module.js';
import { Backing, openBacking } from './backing.js';
import { declarationOf, declared } from './feature.js';
import { FEATURES } from './features.js';
import { wiringOf } from './log.module.js';

export const ENTRIES = EntryTypes.join(declared(FEATURES, 'entries'));
const JOBS = declared(FEATURES, 'jobs').map(({ job }) => job);

/** The composition root. With no options it only runs the commands that it is handed. */
export async function startService(config: Config, options: ServiceOptions = {}): Promise<Service> {
  const {
    listener,
    works = false,
    servesApi = true,
    clock = new SystemClock(),
    logger = jsonLogger(config.logLevel),
  } = options;
  const resources = new AsyncDisposableStack();
  const close = async (): Promise<void> => {
    await listener?.close();
    await resources.disposeAsync();
  };

  try {
    const features = FEATURES.filter((module) => declarationOf(module).isOn?.(config) ?? true);
    const backing = await openBacking(
      { config, features, entries: ENTRIES, jobs: JOBS, clock, logger, resources },
      works,
    );
    const providers = [{ provide: Backing, useValue: backing }];
    // Nest puts these ahead of the module's own imports.
    const imports = busiestFirst(features);
    const app = await NestFactory.create<NestExpressApplication>(
      { module: AppModule, global: true, imports, providers, exports: providers },
      { bodyParser: false, logger: false, abortOnError: false },
    );

    configureHttp(app, servesApi);
    serveAssets(app, [packageFile('assets'), packageFile('dist/assets')]);
    await app.init();

    const commands = app.get(CommandBus);
    for (const { job, commandFor } of works ? declared(features, 'jobs') : []) {
      await backing.queue.work(job, (payload) => commands.execute(commandFor(payload)));
    }
    const doors = servesApi ? declared(features, 'doors').map((door) => app.get(door)) : [];
    listener?.serve(app.getHttpAdapter().getInstance(), doors);
    return { commands, queries: app.get(QueryBus), keyLapsed: backing.keyLease?.lapsed, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** @param names Fewer give the schema of an earlier release. */
export function migrate(urls: DatabaseUrls, names?: string[]): Promise<Migrated> {
  return migrateDatabase(urls, JOBS, names);
}

/** For a check that calls a provider while the service itself might not start. */
export async function openCallLog(
  runtimeUrl: string,
  database: Database,
  resources: AsyncDisposableStack,
): Promise<CallLog> {
  const queue = await JobQueue.start(runtimeUrl, false, FEWEST_CONNECTIONS, jsonLogger('silent'));
  resources.defer(() => queue.stop());
  // The log holds no secret, so no real key is opened and a wrong master key does not stop this.
  const safe = new Safe('builtin', new MasterKeySealer([]));
  const deploymentKey = new DataKey(randomBytes(DATA_KEY_BYTES));
  const transactions = new PostgresTransactions(
    { database, queue, clock: new SystemClock(), safe, deploymentKey },
    wiringOf([AuditModule], ENTRIES),
  );
  return new CallLog(transactions, { providerCalled: () => undefined });
}
