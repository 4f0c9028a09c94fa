import { Param } from '@nestjs/common';
import { MAX_DAYS } from '../../../domain/booking/availability.js';
import { InvalidRequest } from '../../../domain/refusal.js';
import { Field, integer, orBlank, text, written } from '../input/fields.js';

const MOMENT = 'An RFC 3339 instant, or a date in the calendar’s zone.';
const MINUTES_IN_A_WEEK = 7 * 24 * 60;

export class AvailabilityQuery {
  @Field(text(40), { description: MOMENT }) from!: string;

  @Field(text(40), { description: `Like \`from\`. Exclusive, and at most ${MAX_DAYS} days later.` })
  to!: string;

  @Field(written(integer(1, MINUTES_IN_A_WEEK)), {
    optional: true,
    description: 'Also list the free slots of this length.',
  })
  slotMinutes?: number;
}

export class NewBooking {
  @Field(text(40), { description: MOMENT }) start!: string;
  @Field(text(40), { description: 'Like `start`. Exclusive.' }) end!: string;
  @Field(text(1000)) title!: string;

  @Field(orBlank(text(8000)), { optional: true, nullable: true, description: 'Plain text.' })
  description?: string | null;
}

export function BookingId(): ParameterDecorator {
  return Param('bookingId', {
    transform(id: string): string {
      if (!/^\P{Cc}{1,200}$/u.test(id))
        throw new InvalidRequest('bookingId', 'must be text of 1 to 200 characters');
      return id;
    },
  });
}
