import type { Fact } from '../audit/fact.js';

export type BookingEvent =
  | Fact<'BookingMade', { eventId: string }>
  /** `provider` means that its event was deleted at Google. */
  | Fact<'BookingCancelled', { eventId: string; reason: 'requested' | 'provider' }>
  /** It was pending, and could not be completed or undone. */
  | Fact<'BookingAbandoned', { eventId: string }>;
