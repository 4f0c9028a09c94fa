import { hash } from 'node:crypto';
import { DAY, SECOND, type Period } from '../time.js';
import { toInterval, type Interval } from './availability.js';

/** How long a booking is remembered after it has ended. */
export const BOOKING_MEMORY = 31 * DAY;

export interface EventText {
  readonly title: string;
  readonly description: string | null;
}

export interface BookingWish extends EventText {
  readonly period: Period;
}

/**
 * - `pending` holds its time, and its event may or may not be at Google yet.
 * - `confirmed` holds its time, and has an event.
 * - `moved` has an event that someone has moved at Google, whose free/busy now guards the time.
 * - `cancelling` may still have an event, and `cancelled` has none.
 */
export type BookingState = 'pending' | 'confirmed' | 'moved' | 'cancelling' | 'cancelled';

export interface Booking {
  readonly connectionId: string;
  /** Stands for `id` wherever that could be read. */
  readonly ref: string;
  /** The caller's own. */
  readonly id: string;
  readonly state: BookingState;
  readonly calendarId: string;
  /** Google keeps a deleted event's id, so booking the same id again takes the next generation. */
  readonly generation: number;
  readonly period: Period;
  /** Tells a repeat from another booking with the same id. */
  readonly wishDigest: string;
  /** Kept only until Google has it. */
  readonly text: EventText | null;
  /** When it came into its state. */
  readonly since: Date;
}

export interface BookingView extends Interval {
  readonly id: string;
  readonly eventId: string;
}

/** Hexadecimal digits are among the characters that Google allows in an id. */
export function eventIdOf({ ref, generation }: Pick<Booking, 'ref' | 'generation'>): string {
  return `gk${ref.replaceAll('-', '')}g${generation}`;
}

export function couldBeOurs(eventId: string): boolean {
  return /^gk[\da-f]{32}g\d+$/.test(eventId);
}

export function digestOf({ period, title, description }: BookingWish): string {
  return hash('sha256', JSON.stringify([period.from, period.to, title, description]));
}

export function newBooking(
  place: Pick<Booking, 'connectionId' | 'ref' | 'id' | 'calendarId'>,
  wish: BookingWish,
  cancelled: Booking | null,
  now: Date,
): Booking {
  const { period, title, description } = wish;
  return {
    ...place,
    state: 'pending',
    generation: cancelled ? cancelled.generation + 1 : 0,
    period,
    wishDigest: digestOf(wish),
    text: { title, description },
    since: now,
  };
}

export function isLive({ state }: Booking): boolean {
  return state === 'pending' || hasEvent(state);
}

export function hasEvent(state: BookingState): boolean {
  return state === 'confirmed' || state === 'moved';
}

export function become(booking: Booking, state: BookingState, now: Date): Booking {
  return { ...booking, state, text: null, since: now };
}

/** What follows from Google's copy: its times, or null if it has been deleted. */
export function following(booking: Booking, atGoogle: Period | null, now: Date): Booking {
  if (!atGoogle) return become(booking, 'cancelled', now);
  const isInPlace = (['from', 'to'] as const).every(
    // Google keeps whole seconds.
    (side) => Math.abs(atGoogle[side].getTime() - booking.period[side].getTime()) < SECOND,
  );
  if (!isInPlace) return { ...become(booking, 'moved', now), period: atGoogle };
  return booking.state === 'pending' ? become(booking, 'confirmed', now) : booking;
}

export function bookingView(booking: Booking): BookingView {
  return { id: booking.id, eventId: eventIdOf(booking), ...toInterval(booking.period) };
}
