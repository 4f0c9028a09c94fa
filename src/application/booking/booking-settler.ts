import { Injectable } from '@nestjs/common';
import { mergedWithin } from '../../domain/booking/availability.js';
import { become, eventIdOf, following, type Booking } from '../../domain/booking/booking.js';
import { BookingUnsettled, CalendarReadOnly, SlotTaken } from '../../domain/booking/errors.js';
import { after, type Period } from '../../domain/time.js';
import { requestSync } from '../calendar/sync-queue.js';
import { GrantUser } from '../connection/grant-user.js';
import { BookingProvider, type EventAddress } from '../ports/booking-provider.js';
import { Clock } from '../ports/clock.js';
import { ProviderFailure, type ProviderAccess } from '../ports/provider.js';
import { Transactions } from '../ports/transactions.js';
import type { BookingTurn } from './booking-desk.js';
import { recordBooking, SETTLE_AFTER } from './booking-record.js';
import { asUnknown } from './get-availability.js';

/** More used-up event ids than this in a row means that Google is not answering sensibly. */
const MAX_CLASHES = 20;

/** Brings a booking and its event at Google into line. Each step can be repeated after any failure. */
@Injectable()
export class BookingSettler {
  constructor(
    private readonly transactions: Transactions,
    private readonly grants: GrantUser,
    private readonly provider: BookingProvider,
    private readonly clock: Clock,
  ) {}

  /** For a booking that has just been claimed. If it cannot be made, its time is free again. */
  async make(turn: BookingTurn, booking: Booking): Promise<Booking> {
    try {
      await this.requireFree(turn, booking);
    } catch (error) {
      await this.release(turn, booking);
      throw error;
    }
    return this.write(turn, booking);
  }

  /** For one that was left pending, whose own event may be what makes its time busy. */
  async resume(turn: BookingTurn, booking: Booking): Promise<Booking> {
    const found = await this.find(turn, booking);
    if (found) return this.follow(turn, booking, found);
    try {
      await this.requireFree(turn, booking);
    } catch (error) {
      if (!(error instanceof SlotTaken)) throw error;
      // The write that was given up for lost may have landed between the two questions.
      const late = await this.find(turn, booking);
      if (late) return this.follow(turn, booking, late);
      await this.release(turn, booking);
      throw error;
    }
    return this.write(turn, booking);
  }

  /** For one that has an event, which may have been deleted or moved at Google. */
  async verify(turn: BookingTurn, booking: Booking): Promise<Booking> {
    return this.follow(turn, booking, (await this.find(turn, booking)) ?? 'deleted');
  }

  async cancel(turn: BookingTurn, booking: Booking): Promise<Booking> {
    await this.call(turn, (access) => this.provider.delete(access, addressOf(booking)));
    return this.store(turn, booking, become(booking, 'cancelled', this.clock.now()));
  }

  private async requireFree(turn: BookingTurn, { calendarId, period }: Booking): Promise<void> {
    const busy = await this.grants
      .use(turn.origin, turn.connection, 'calendar.read', (access) =>
        this.provider.busy(access, calendarId, period),
      )
      .catch((error: unknown) => {
        throw asUnknown(error, turn.connection);
      });
    if (mergedWithin(period, busy).length > 0) throw new SlotTaken();
  }

  private async write(turn: BookingTurn, claimed: Booking): Promise<Booking> {
    let booking = claimed;
    for (let clashes = 0; clashes < MAX_CLASHES; clashes += 1) {
      const found = await this.create(turn, booking);
      if (found) return this.follow(turn, booking, found);
      booking = await this.store(turn, booking, { ...booking, generation: booking.generation + 1 });
    }
    throw new BookingUnsettled('booking');
  }

  /** The event's times, or null if a deleted event has its id. */
  private async create(turn: BookingTurn, booking: Booking): Promise<Period | null> {
    const { period, text } = booking;
    if (!text) throw new Error('A booking that is not pending was about to be written.');
    try {
      await this.call(turn, (access) =>
        this.provider.create(access, addressOf(booking), period, text),
      );
      return period;
    } catch (error) {
      if (!(error instanceof ProviderFailure)) throw error;
      // An earlier attempt may have worked though its answer was lost, and only the event can tell.
      const found = await this.find(turn, booking).catch((failure: unknown) => {
        if (!(failure instanceof ProviderFailure)) throw failure;
        return 'unknown' as const;
      });
      if (typeof found === 'object' && found) return found;
      // An id that is taken and has no event was purged long ago, or else written a moment ago.
      const isPurged = found === null && this.clock.now() >= after(booking.since, SETTLE_AFTER);
      if (error.kind === 'conflict' && (found === 'deleted' || isPurged)) return null;
      if (error.kind === 'conflict' || mayHaveLanded(error)) throw new BookingUnsettled('booking');
      await this.release(turn, booking);
      throw error.kind === 'read-only' ? new CalendarReadOnly() : error;
    }
  }

  private find(turn: BookingTurn, booking: Booking): Promise<Period | 'deleted' | null> {
    return this.call(turn, (access) => this.provider.find(access, addressOf(booking)));
  }

  private follow(turn: BookingTurn, booking: Booking, found: Period | 'deleted'): Promise<Booking> {
    const next = following(booking, found === 'deleted' ? null : found, this.clock.now());
    return next === booking ? Promise.resolve(booking) : this.store(turn, booking, next);
  }

  private store({ origin }: BookingTurn, before: Booking, next: Booking): Promise<Booking> {
    return this.transactions.write(origin, async (tx) => {
      await tx.connections.lock(next.connectionId);
      // A sync, or a request for the same time, may have learnt something newer meanwhile.
      const current = await tx.bookings.find(before.connectionId, before.ref);
      if (current?.state !== before.state || current.generation !== before.generation)
        return current ?? next;
      await recordBooking(tx, before, next);
      if (next.state !== 'pending') await requestSync(tx, next.connectionId, this.clock.now());
      return next;
    });
  }

  private release({ origin }: BookingTurn, booking: Booking): Promise<void> {
    // One that has used up event ids stays, to remember which.
    return this.transactions.write(origin, (tx) =>
      booking.generation === 0
        ? tx.bookings.remove(booking)
        : tx.bookings.save(become(booking, 'cancelled', this.clock.now())),
    );
  }

  private call<T>(turn: BookingTurn, work: (access: ProviderAccess) => Promise<T>): Promise<T> {
    return this.grants.use(turn.origin, turn.connection, 'calendar.write', work);
  }
}

function addressOf(booking: Booking): EventAddress {
  return { calendarId: booking.calendarId, eventId: eventIdOf(booking) };
}

/** Google has not said no, so the write may yet take effect. */
function mayHaveLanded({ kind }: ProviderFailure): boolean {
  return kind === 'unavailable' || kind === 'timed-out' || kind === 'unreadable';
}
