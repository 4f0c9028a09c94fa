import { streamOf } from '../../domain/audit/log-entry.js';
import { hasEvent, type Booking } from '../../domain/booking/booking.js';
import type { BookingEvent } from '../../domain/booking/events.js';
import { SECOND } from '../../domain/time.js';
import type { Transaction } from '../ports/transactions.js';

/** Long enough for the request to have finished what it began, as a rule. */
const SETTLE_AFTER = 5 * SECOND;

/** Stores a booking's next state with all that follows. The caller holds the connection's lock. */
export async function recordBooking(
  tx: Transaction,
  before: Booking,
  next: Booking,
): Promise<void> {
  await (next.state === 'cancelled' ? tx.bookings.remove(next) : tx.bookings.save(next));
  await tx.connections.touch(next.connectionId);
  const { eventId } = next;
  if (before.state === 'pending' && hasEvent(next.state)) {
    logBooking(tx, next, { type: 'BookingMade', data: { eventId } });
  } else if (next.state === 'cancelled') {
    const reason = before.state === 'cancelling' ? 'requested' : 'provider';
    logBooking(tx, next, { type: 'BookingCancelled', data: { eventId, reason } });
  }
}

export function logBooking(
  tx: Transaction,
  { connectionId: id, ref }: Booking,
  event: BookingEvent,
): void {
  tx.log.append({ kind: 'connection', id }, event, {
    stream: streamOf({ kind: 'booking', id: ref }),
  });
}

/** Queued before Google is called, so that it is there whatever happens to the request. */
export function queueSettling(tx: Transaction, { connectionId, ref }: Booking): Promise<void> {
  return tx.jobs.queue(
    'settle-booking',
    { connectionId, ref, doubted: false },
    { delayMs: SETTLE_AFTER },
  );
}
