import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import { bookingView, hasEvent, type BookingView } from '../../domain/booking/booking.js';
import { BookingUnsettled } from '../../domain/booking/errors.js';
import { requireMemberOrScope } from '../../domain/connection/permissions.js';
import { NotFound } from '../../domain/refusal.js';
import { Transactions } from '../ports/transactions.js';
import { BookingDesk } from './booking-desk.js';

export class GetBooking extends Query<BookingView> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
    readonly id: string,
  ) {
    super();
  }
}

@QueryHandler(GetBooking)
export class GetBookingHandler implements IQueryHandler<GetBooking> {
  constructor(
    private readonly transactions: Transactions,
    private readonly desk: BookingDesk,
  ) {}

  async execute({ principal, connectionId, id }: GetBooking): Promise<BookingView> {
    requireMemberOrScope(principal, 'bookings:write');
    const ref = await this.desk.refFor(principal, connectionId, id);
    const booking = await this.transactions.read(originOf(principal), (tx) =>
      tx.bookings.find(connectionId, ref),
    );
    if (!booking || booking.state === 'abandoned') throw new NotFound('booking');
    if (hasEvent(booking.state)) return bookingView(booking);
    throw new BookingUnsettled(booking.state === 'pending' ? 'booking' : 'cancellation');
  }
}
