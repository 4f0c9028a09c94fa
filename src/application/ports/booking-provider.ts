import type { EventText } from '../../domain/booking/booking.js';
import type { Period } from '../../domain/time.js';
import type { ProviderAccess } from './provider.js';

export interface EventAddress {
  readonly calendarId: string;
  readonly eventId: string;
}

export abstract class BookingProvider {
  /** In any order, and perhaps overlapping. It throws rather than leave anything out. */
  abstract busy(access: ProviderAccess, calendarId: string, range: Period): Promise<Period[]>;
  /** Fails with `conflict` if the calendar has, or has had, an event with this id. */
  abstract create(
    access: ProviderAccess,
    at: EventAddress,
    period: Period,
    text: EventText,
  ): Promise<void>;
  /** Null if the calendar can be reached and has no such event. */
  abstract find(access: ProviderAccess, at: EventAddress): Promise<Period | 'deleted' | null>;
  /** An event that is gone already is no failure. */
  abstract delete(access: ProviderAccess, at: EventAddress): Promise<void>;
}
