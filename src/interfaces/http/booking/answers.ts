import { z } from 'zod';
import type { Availability, Interval } from '../../../domain/booking/availability.js';
import type { BookingView } from '../../../domain/booking/booking.js';
import { answer, instant } from '../openapi/answers.js';

const INTERVAL = answer<Interval>('Interval', z.object({ start: instant, end: instant }));

export const AVAILABILITY = answer<Availability>(
  'Availability',
  z.object({
    available: z.boolean().describe('Nothing in the range is busy.'),
    busy: z.array(INTERVAL).describe('Merged, in order, and within the range.'),
    slots: z.array(INTERVAL).optional().describe('With `slotMinutes`.'),
    asOf: instant.describe('When Google was asked: at most a minute ago.'),
  }),
);

export const BOOKING = answer<BookingView>(
  'Booking',
  z.object({
    id: z.string().describe('Your own.'),
    eventId: z.string().describe('Google’s id of its event.'),
    start: instant,
    end: instant,
  }),
);
