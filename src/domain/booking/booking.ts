import { hash } from 'node:crypto';
import { after, DAY, MINUTE, SECOND, type Period } from '../time.js';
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
 * - `cancelling` may still have an event, and so may `abandoned`, which no job works on any more.
 * - `cancelled` has none, and is not stored.
 */
export type BookingState =
  'pending' | 'confirmed' | 'moved' | 'cancelling' | 'abandoned' | 'cancelled';

export interface Booking {
  readonly connectionId: string;
  /** Stands for `id` wherever that could be read. */
  readonly ref: string;
  /** The caller's own. */
  readonly id: string;
  readonly state: BookingState;
  readonly calendarId: string;
  /** Stored before Google is called, so every attempt writes the same event. */
  readonly eventId: string;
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

/**
 * Hexadecimal digits are among the characters that Google allows in an id. It keeps a deleted
 * event's id, so a booking that is made again after a cancellation needs another salt.
 */
export function eventIdOf(ref: string, salt: string): string {
  return `gk${(ref + salt).replaceAll('-', '')}`;
}

export function couldBeOurs(eventId: string): boolean {
  return /^gk[\da-f]{64}$/.test(eventId);
}

export function digestOf({ period, title, description }: BookingWish): string {
  return hash('sha256', JSON.stringify([period.from, period.to, title, description]));
}

export function newBooking(
  place: Pick<Booking, 'connectionId' | 'ref' | 'id' | 'calendarId' | 'eventId'>,
  wish: BookingWish,
  now: Date,
): Booking {
  const { period, title, description } = wish;
  return {
    ...place,
    state: 'pending',

    period,
    wishDigest: digestOf(wish),
    text: { title, description },
    since: now,
  };
}

/** Google's free/busy may not show it yet. */
export function isTooNewForGoogle({ state, since }: Booking, now: Date): boolean {
  return state === 'pending' || (state === 'confirmed' && now < after(since, MINUTE));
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
  return { id: booking.id, eventId: booking.eventId, ...toInterval(booking.period) };
}
