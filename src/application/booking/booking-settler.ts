import { Injectable } from '@nestjs/common';
import type { FailureKind } from '../../domain/audit/provider-call.js';
import { mergedWithin } from '../../domain/booking/availability.js';
import { become, following, type Booking } from '../../domain/booking/booking.js';
import { BookingUnsettled, CalendarReadOnly, SlotTaken } from '../../domain/booking/errors.js';
import type { Period } from '../../domain/time.js';
import { requestSync } from '../calendar/sync-queue.js';
import { GrantUser } from '../connection/grant-user.js';
import { BookingProvider } from '../ports/booking-provider.js';
import { Clock } from '../ports/clock.js';
import { ProviderFailure, type ProviderAccess } from '../ports/provider.js';
import { Transactions } from '../ports/transactions.js';
import type { BookingTurn } from './booking-desk.js';
import { recordBooking } from './booking-record.js';
import { asUnknown } from './get-availability.js';

/** Google's word on the write itself, which waiting will not change. */
const FINAL_REFUSALS: readonly FailureKind[] = ['read-only', 'rejected'];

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
    return this.write(turn, booking, () => true);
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
    // The attempt that left it pending may still be under way, so little is sure to be a no.
    return this.write(turn, booking, ({ kind }) => FINAL_REFUSALS.includes(kind));
  }

  /** For one that has an event, which may have been deleted or moved at Google. */
  async verify(turn: BookingTurn, booking: Booking): Promise<Booking> {
    return this.follow(turn, booking, (await this.find(turn, booking)) ?? 'deleted');
  }

  async cancel(turn: BookingTurn, booking: Booking): Promise<Booking> {
    await this.call(turn, (access) => this.provider.delete(access, booking));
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

  /** @param endsIt Whether this clear refusal means that there is no event, and will be none. */
  private async write(
    turn: BookingTurn,
    booking: Booking,
    endsIt: (refusal: ProviderFailure) => boolean,
  ): Promise<Booking> {
    const { period, text } = booking;
    if (!text) throw new Error('A booking that is not pending was about to be written.');
    try {
      await this.call(turn, (access) => this.provider.create(access, booking, period, text));
    } catch (error) {
      if (!(error instanceof ProviderFailure)) throw error;
      if (!error.mayHaveLanded && error.kind !== 'conflict' && endsIt(error)) {
        await this.release(turn, booking);
        throw error.kind === 'read-only' ? new CalendarReadOnly() : error;
      }
      // An attempt may have worked though its answer was lost, and only the event can tell.
      const found = await this.find(turn, booking).catch((failure: unknown) => {
        if (!(failure instanceof ProviderFailure)) throw failure;
      });
      if (!found) throw new BookingUnsettled('booking');
      return this.follow(turn, booking, found);
    }
    return this.follow(turn, booking, period);
  }

  private find(turn: BookingTurn, booking: Booking): Promise<Period | 'deleted' | null> {
    return this.call(turn, (access) => this.provider.find(access, booking));
  }

  private follow(turn: BookingTurn, booking: Booking, found: Period | 'deleted'): Promise<Booking> {
    const next = following(booking, found === 'deleted' ? null : found, this.clock.now());
    return next === booking ? Promise.resolve(booking) : this.store(turn, booking, next);
  }

  private store({ origin }: BookingTurn, before: Booking, next: Booking): Promise<Booking> {
    return this.transactions.write(origin, async (tx) => {
      await tx.connections.load(next.connectionId);
      // A sync, a request for the same time or a Disconnect may have come in between.
      const current = await tx.bookings.find(before.connectionId, before.ref);
      if (current?.state !== before.state || current.eventId !== before.eventId) return next;
      await recordBooking(tx, before, next);
      await requestSync(tx, next.connectionId, this.clock.now());
      return next;
    });
  }

  private release({ origin }: BookingTurn, booking: Booking): Promise<void> {
    return this.transactions.write(origin, (tx) => tx.bookings.remove(booking));
  }

  private call<T>(turn: BookingTurn, work: (access: ProviderAccess) => Promise<T>): Promise<T> {
    return this.grants.use(turn.origin, turn.connection, 'calendar.write', work);
  }
}
