import type { Calendar } from '../../domain/calendar/calendar.js';
import { NoCalendarSelected } from '../../domain/calendar/errors.js';
import { ConnectionIsRevoked } from '../../domain/connection/errors.js';
import type { ConnectionStatus } from '../../domain/connection/status.js';
import type { Transaction } from '../ports/transactions.js';

export async function selectedCalendar(
  tx: Transaction,
  connection: ConnectionStatus,
): Promise<Calendar> {
  if (connection.revoked) throw new ConnectionIsRevoked();
  const calendar = await tx.connectionDetails.calendar(connection);
  if (!calendar) throw new NoCalendarSelected();
  return calendar;
}
