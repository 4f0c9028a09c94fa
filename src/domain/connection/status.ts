import {
  calendarAfter,
  type ConnectionEvent,
  type Grant,
  type Owner,
  type RevokeReason,
} from './events.js';
import type { ProblemCode } from './problem.js';

/** The credential status projection: what readers know of a live connection. */
export interface ConnectionStatus {
  readonly id: string;
  readonly owner: Owner;
  /** The latest grant. Its token is gone once `revoked` is set. */
  readonly grant: Grant;
  readonly connectedAt: Date;
  readonly calendarRef: string | null;
  readonly problem: ProblemCode | null;
  readonly revoked: RevokeReason | null;
}

export function statusOf({ revoked, problem }: ConnectionStatus): 'active' | 'revoked' | 'error' {
  if (revoked) return 'revoked';
  return problem ? 'error' : 'active';
}

/** False once the grant has been revoked, replaced or disconnected. */
export function stillHolds(connection: ConnectionStatus | null, grantRef: string): boolean {
  return connection?.grant.grantRef === grantRef && !connection.revoked;
}

export function projectStatus(
  status: ConnectionStatus | null,
  { type, data }: ConnectionEvent,
  { id, at }: { id: string; at: Date },
): ConnectionStatus | null {
  if (type === 'Connected') {
    const { owner, ...grant } = data;
    return { id, owner, grant, connectedAt: at, calendarRef: null, problem: null, revoked: null };
  }
  if (!status) return null;

  switch (type) {
    case 'Reconnected':
      return {
        ...status,
        grant: data,
        connectedAt: at,
        calendarRef: calendarAfter(data, status.calendarRef),
        problem: null,
        revoked: null,
      };
    case 'CalendarSelected':
      return { ...status, calendarRef: data.calendarRef };
    case 'ProblemDetected':
      return { ...status, problem: data.code };
    case 'ProblemCleared':
      return { ...status, problem: null };
    case 'Revoked':
      return { ...status, problem: null, revoked: data.reason };
    case 'Disconnected':
      return null;
  }
}
