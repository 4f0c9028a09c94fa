import { Global, Module, type Type } from '@nestjs/common';
import { CallLog } from '../application/log/call-log.js';
import { Projections } from '../application/log/follower.js';
import { Clock } from '../application/log/ports/clock.js';
import { JobRunner } from '../application/log/ports/jobs.js';
import { Leases } from '../application/log/ports/leases.js';
import { Logger } from '../application/log/ports/logger.js';
import { Settings } from '../application/log/ports/settings.js';
import { Throttle } from '../application/log/ports/throttle.js';
import { Readers } from '../application/log/readers.js';
import { Transactions } from '../application/log/transaction.js';
import type { EntryTypes } from '../domain/log/entry-types.js';
import { CALL_ENTRIES, READ_ENTRIES, REBUILD_ENTRIES } from '../domain/log/events.js';
import { SECOND } from '../domain/time.js';
import { PostgresLeases } from '../infrastructure/postgres/log/postgres-leases.js';
import { PostgresThrottle } from '../infrastructure/postgres/log/postgres-throttle.js';
import {
  PostgresTransactions,
  type Wiring,
} from '../infrastructure/postgres/log/postgres-transactions.js';
import { Backing, settingsOf } from './backing.js';
import { adapter, declared, Feature } from './feature.js';

export function wiringOf(features: readonly Type[], entries: EntryTypes): Wiring {
  return {
    entries,
    bindings: [...declared(features, 'stores'), ...declared(features, 'answers')],
    followers: [...declared(features, 'projections'), ...declared(features, 'reactions')],
  };
}

const providers = [
  CallLog,
  adapter(Clock, ({ clock }) => clock),
  adapter(Logger, ({ logger }) => logger),
  adapter(Settings, settingsOf),
  adapter(JobRunner, ({ queue }) => queue),
  adapter(Transactions, (backing) => {
    const transactions = new PostgresTransactions(
      backing,
      wiringOf(backing.features, backing.entries),
    );
    return backing.resources.adopt(transactions, (open) => open.settle());
  }),
  {
    provide: Readers,
    inject: [Transactions, Backing],
    useFactory: (transactions: Transactions, { clock, resources }: Backing) => {
      const readers = resources.adopt(new Readers(transactions, clock), (open) =>
        open.closeHours(Infinity),
      );
      resources.defer(clock.every(SECOND, () => readers.closeHours()));
      return readers;
    },
  },
  adapter(Projections, ({ features }) => ({ all: declared(features, 'projections') })),
  adapter(Leases, ({ database, clock }) => new PostgresLeases(database, clock)),
  adapter(
    Throttle,
    ({ database, deploymentKey, clock }) =>
      new PostgresThrottle(database.sql, deploymentKey, clock),
  ),
];

/** The ground on which every feature stands. */
@Global()
@Feature({ entries: [CALL_ENTRIES, READ_ENTRIES, REBUILD_ENTRIES] })
@Module({ providers, exports: providers })
export class LogModule {}
