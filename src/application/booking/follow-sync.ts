import { couldBeOurs, following, hasEvent } from '../../domain/booking/booking.js';
import type { Generation } from '../../domain/calendar/cache-state.js';
import type { EventChange } from '../../domain/calendar/changes.js';
import type { Period } from '../../domain/time.js';
import type { Transaction } from '../ports/transactions.js';
import { recordBooking } from './booking-record.js';

/** A delta has told of these deletions, so their bookings stop holding their time. */
export async function releaseDeleted(
  tx: Transaction,
  connectionId: string,
  changes: readonly EventChange[],
  now: Date,
): Promise<void> {
  const deleted = changes.flatMap((change) =>
    change.kind === 'deleted' && couldBeOurs(change.id) ? [change.id] : [],
  );
  for (const booking of await tx.bookings.withEvents(connectionId, deleted)) {
    if (hasEvent(booking.state)) await recordBooking(tx, booking, following(booking, null, now));
  }
}

/** A full listing lacks an event that was deleted, but also one that was moved away or made just now. */
export async function doubtMissing(
  tx: Transaction,
  copy: Generation,
  calendarId: string,
  window: Period,
): Promise<void> {
  const { connectionId } = copy;
  const made = await tx.bookings.overlapping(connectionId, window, ['confirmed', 'moved']);
  const listed = await tx.eventCache.among(
    copy,
    made.map(({ eventId }) => eventId),
  );
  for (const booking of made) {
    if (booking.calendarId !== calendarId || listed.has(booking.eventId)) continue;
    await tx.jobs.queue('settle-booking', { connectionId, ref: booking.ref, doubted: true });
  }
}
