import type { Account } from '../../../domain/connection/account.js';
import type { Aim } from '../../../domain/connection/consent/consent-aim.js';
import type { Asked } from '../../../domain/connection/consent/consent.js';
import type { OAuthClient } from '../../../domain/connection/consent/offer.js';
import type { Owner } from '../../../domain/connection/events.js';
import type { Calendar, SelectedCalendar } from '../../../domain/connection/selected-calendar.js';
import type { ConnectionStatus } from '../../../domain/connection/status.js';
import { Expiring } from '../../log/ports/expiring.js';
import type { Slice } from '../../paging.js';
import type { AccountKeys } from './accounts.js';
import type { Credential } from './oauth-provider.js';

export abstract class Connections {
  /** Makes the connection's other writers wait until the transaction ends. Null holds all of them. */
  abstract hold(id: string | null): Promise<void>;
  abstract save(status: ConnectionStatus): Promise<void>;
  /** Null removes all of them. */
  abstract remove(id: string | null): Promise<void>;

  abstract find(id: string): Promise<ConnectionStatus | null>;

  abstract findMany(ids: readonly string[]): Promise<ConnectionStatus[]>;

  /** @throws NoSuchConnection */
  abstract get(id: string): Promise<ConnectionStatus>;

  /** Like `get`, and holds the connection until the transaction ends. */
  abstract lock(id: string): Promise<ConnectionStatus>;

  /** For shared work, which is refused as `grant-withdrawn` unless the connection still holds this grant. */
  abstract requireGrant(connection: ConnectionStatus): Promise<void>;

  /** Changes with every event of the connection, and with `touch`. */
  abstract revisionOf(id: string): Promise<string>;
  /** Says that the calendar has changed, so that no process answers from what it remembers. */
  abstract touch(id: string): Promise<void>;

  /** An owner's live connections, or everyone's for null. The oldest first. */
  abstract of(owner: Owner | null): Promise<ConnectionStatus[]>;
  /** The same by id, which is a slice's tie. */
  abstract list(owner: Owner | null, slice: Slice): Promise<ConnectionStatus[]>;
  /**
   * From the log, so it still answers after a Disconnect.
   * @throws NoSuchConnection
   */
  abstract ownerOf(id: string): Promise<Owner>;
  /** The ids of the latest connections, the disconnected ones too. */
  abstract everMade(limit: number): Promise<string[]>;

  /** The ids of all the connections that a member has had. */
  abstract everOwnedBy(memberId: string): Promise<string[]>;
}

/** The erasable rows behind the log's refs, encrypted under the connection's data key. */
export abstract class ConnectionDetails {
  /** Creates the data key. */
  abstract open(connectionId: string): Promise<void>;
  abstract saveAccount(connectionId: string, accountRef: string, account: Account): Promise<void>;
  abstract account(connection: ConnectionStatus): Promise<Account>;
  /** The first. */
  abstract calendar(connection: ConnectionStatus): Promise<Calendar | null>;
  abstract calendars(connection: ConnectionStatus): Promise<SelectedCalendar[]>;
  abstract saveCalendar(connectionId: string, calendar: SelectedCalendar): Promise<void>;
  /** Deletes the others. */
  abstract keepCalendars(connectionId: string, refs: readonly string[]): Promise<void>;
  /** Deletes the rows and destroys the data key. */
  abstract erase(connectionId: string): Promise<void>;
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

export abstract class StoredGrants {
  /** Leaves the secret sealed. */
  abstract state(ref: string): Promise<(GrantState & Pick<HeldGrant, 'rotations'>) | null>;

  abstract add(grant: NewGrant): Promise<void>;
  abstract rotate(ref: string, secret: string): Promise<void>;
  abstract retire(ref: string, at: Date): Promise<void>;

  /** False if it was already gone. */
  abstract erase(ref: string): Promise<boolean>;
}

/** Keyed hashes. They outlive a Disconnect, so that the same file does not connect someone again. */
export abstract class ImportedTokens {
  abstract has(owner: Owner, token: string): Promise<boolean>;
  abstract add(owner: Owner, token: string): Promise<void>;
}

export interface PendingConsent extends Asked, OAuthClient {
  readonly id: string;
  readonly sessionId: string;
  readonly aim: Aim;
  readonly codeVerifier: string;
  readonly expiresAt: Date;
}

export abstract class Consents extends Expiring {
  abstract add(state: string, consent: PendingConsent): Promise<void>;

  /** Returns it once. */
  abstract take(state: string): Promise<PendingConsent | null>;
}
