import type { Calendar } from '../../domain/calendar/calendar.js';
import type { Account } from '../../domain/connection/account.js';
import type { Asked } from '../../domain/connection/consent.js';
import type { ConnectionEvent, Owner } from '../../domain/connection/events.js';
import type { Connection } from '../../domain/connection/evolve.js';
import type { OAuthClient } from '../../domain/connection/offer.js';
import type { ConnectionStatus } from '../../domain/connection/status.js';
import type { Slice } from '../paging.js';
import type { AccountKeys } from './accounts.js';
import type { Credential } from './oauth-provider.js';

export interface LoadedConnection {
  readonly id: string;
  readonly state: Connection;
  readonly version: number;
}

export interface Connections {
  /** Replays the connection's stream, and holds the connection until the transaction ends. */
  load(id: string): Promise<LoadedConnection>;

  /** Appends at the loaded version, and updates the status and event cache projections. */
  append(connection: LoadedConnection, events: readonly ConnectionEvent[]): Promise<void>;

  find(id: string): Promise<ConnectionStatus | null>;

  /** @throws NoSuchConnection */
  get(id: string): Promise<ConnectionStatus>;

  /** Like `get`, and holds the connection until the transaction ends. */
  lock(id: string): Promise<ConnectionStatus>;

  /** Changes with every event of the connection, and with `touch`. */
  revisionOf(id: string): Promise<string>;
  /** Says that the calendar has changed, so that no process answers from what it remembers. */
  touch(id: string): Promise<void>;
  /** Makes the status projection what the log says. Returns the live connections. */
  replay(): Promise<ConnectionStatus[]>;

  /** An owner's live connections, or everyone's for null. The longest connected first. */
  of(owner: Owner | null): Promise<ConnectionStatus[]>;
  /** The same by id, which is a slice's tie. */
  list(owner: Owner | null, slice: Slice): Promise<ConnectionStatus[]>;
  /**
   * From the log, so it still answers after a Disconnect.
   * @throws NoSuchConnection
   */
  ownerOf(id: string): Promise<Owner>;
  /** The ids of all the connections that a member has had. */
  everOwnedBy(memberId: string): Promise<string[]>;
}

/** The erasable rows behind the log's refs, encrypted under the connection's data key. */
export interface ConnectionDetails {
  /** Creates the data key. */
  open(connectionId: string): Promise<void>;
  saveAccount(connectionId: string, accountRef: string, account: Account): Promise<void>;
  account(connection: ConnectionStatus): Promise<Account>;
  calendar(connection: ConnectionStatus): Promise<Calendar | null>;

  /** Replaces the calendar that the connection had. */
  saveCalendar(connectionId: string, calendarRef: string, calendar: Calendar): Promise<void>;

  forgetCalendar(connectionId: string): Promise<void>;
  /** Deletes the rows and destroys the data key. */
  erase(connectionId: string): Promise<void>;
}

export interface GrantState {
  readonly ref: string;
  /** Null for the token of a consent that was refused. */
  readonly connectionId: string | null;
  /** Since when it has been waiting to be ended at the provider. */
  readonly retiredAt: Date | null;
}

export interface NewGrant extends GrantState, AccountKeys {
  readonly credential: Credential;
  readonly expiresAt: Date | null;
}

export interface HeldGrant extends NewGrant {
  /** How often its secret has been replaced. */
  readonly rotations: number;
}

export interface Grants {
  /** Leaves the secret sealed. */
  state(ref: string): Promise<(GrantState & Pick<HeldGrant, 'rotations'>) | null>;
  find(ref: string): Promise<HeldGrant | null>;
  add(grant: NewGrant): Promise<void>;
  rotate(ref: string, secret: string): Promise<void>;
  retire(ref: string, at: Date): Promise<void>;

  /** False if it was already gone. */
  erase(ref: string): Promise<boolean>;
}

/** Keyed hashes. They outlive a Disconnect, so that the same file does not connect someone again. */
export interface ImportedTokens {
  has(owner: Owner, token: string): Promise<boolean>;
  add(owner: Owner, token: string): Promise<void>;
}

export interface PendingConsent extends Asked, OAuthClient {
  readonly id: string;
  readonly sessionId: string;
  readonly codeVerifier: string;
  readonly expiresAt: Date;
}

export interface Consents {
  add(state: string, consent: PendingConsent): Promise<void>;

  /** Returns it once. */
  take(state: string): Promise<PendingConsent | null>;
}
