import type { LogEntry } from '../../domain/audit/log-entry.js';
import type { Origin } from '../../domain/audit/origin.js';
import type { ApiKeys, Members, Sessions, SignInAttempts, TenantRecord } from './access-stores.js';
import type { Bookings, Feeds } from './booking-stores.js';
import type { Channels, EventCache, Syncs } from './calendar-stores.js';
import type {
  ConnectionDetails,
  Connections,
  Consents,
  Grants,
  ImportedTokens,
} from './connection-stores.js';
import type { ContactImports, Contacts } from './contact-stores.js';
import type { AuditLog, EventLog, LogChecks } from './event-log.js';
import type { Jobs } from './jobs.js';

/** One tenant's data. No store here can reach another tenant's, so none takes a tenant id. */
export interface Transaction {
  readonly origin: Origin;
  readonly log: EventLog;
  readonly audit: AuditLog;
  readonly logChecks: LogChecks;
  readonly jobs: Jobs;
  readonly tenant: TenantRecord;
  readonly members: Members;
  readonly apiKeys: ApiKeys;
  readonly sessions: Sessions;
  readonly signInAttempts: SignInAttempts;
  readonly consents: Consents;
  readonly connections: Connections;
  readonly connectionDetails: ConnectionDetails;
  readonly grants: Grants;
  readonly importedTokens: ImportedTokens;
  readonly contacts: Contacts;
  readonly contactImports: ContactImports;
  readonly bookings: Bookings;
  readonly feeds: Feeds;
  readonly syncs: Syncs;
  readonly channels: Channels;
  readonly eventCache: EventCache;
}

/** Queues what must follow from a new entry of the log, in the entry's own transaction. */
export type Reaction = (entry: LogEntry, jobs: Jobs) => Promise<void>;

export abstract class Transactions {
  /** Sees one moment's data, and can change nothing. */
  abstract read<T>(origin: Origin, work: (tx: Transaction) => Promise<T>): Promise<T>;

  /** Runs `work` again if it loses a race, so it must have no effect outside the transaction. */
  abstract write<T>(origin: Origin, work: (tx: Transaction) => Promise<T> | T): Promise<T>;

  /** Whether the calling code is inside `read` or `write`. */
  abstract isOpen(): boolean;
}
