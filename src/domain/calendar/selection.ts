import { ConnectionIsRevoked } from '../connection/errors.js';
import type { ConnectionStatus } from '../connection/status.js';
import { NoCalendarSelected } from './errors.js';

export function requireSelection(
  connection: Pick<ConnectionStatus, 'revoked' | 'calendarRef'>,
): void {
  if (connection.revoked) throw new ConnectionIsRevoked();
  if (!connection.calendarRef) throw new NoCalendarSelected();
}
