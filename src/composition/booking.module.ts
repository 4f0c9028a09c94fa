import { Module } from '@nestjs/common';
import { BookingDesk } from '../application/booking/booking-desk.js';
import { BookingSettler } from '../application/booking/booking-settler.js';
import { CancelBookingHandler } from '../application/booking/cancel-booking.js';
import { GetAvailabilityHandler } from '../application/booking/get-availability.js';
import { GetBookingHandler } from '../application/booking/get-booking.js';
import { MakeBookingHandler } from '../application/booking/make-booking.js';
import { SettleBookingHandler } from '../application/booking/settle-booking.js';
import { BookingsController } from '../interfaces/http/booking/bookings.controller.js';
import { ConnectionModule } from './connection.module.js';

@Module({
  imports: [ConnectionModule],
  controllers: [BookingsController],
  providers: [
    BookingDesk,
    BookingSettler,
    CancelBookingHandler,
    GetAvailabilityHandler,
    GetBookingHandler,
    MakeBookingHandler,
    SettleBookingHandler,
  ],
})
export class BookingModule {}
