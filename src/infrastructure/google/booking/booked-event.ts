import type { calendar_v3 } from '@googleapis/calendar';
import { z } from 'zod';
import type { SeenEvent } from '../../../application/booking/ports/booking-provider.js';
import { ProviderFailure } from '../../../application/log/ports/provider.js';
import type { Booking } from '../../../domain/booking/booking.js';
import type { Links } from '../../../domain/booking/links.js';
import type { EventText } from '../../../domain/booking/wish.js';
import type { PlacedEvent } from '../../../domain/calendar/calendar-event.js';
import type { Failure } from '../../../domain/log/provider-call.js';
import { asDescription } from '../calendar/plain-text.js';
import { readEvent } from '../calendar/read-event.js';

/** What to ask of a booking's event. */
export const BOOKED_FIELDS =
  'id,etag,status,start,end,htmlLink,hangoutLink,conferenceData/createRequest/status';

/** A host application puts these in a page, where any other scheme could run as a script. */
const link = z
  .url({ protocol: /^https$/ })
  .nullable()
  .catch(null);

const BOOKED = z.object({
  etag: z.string().nullable().catch(null),
  htmlLink: link,
  hangoutLink: link,
  conferenceData: z
    .object({ createRequest: z.object({ status: z.object({ statusCode: z.string() }) }) })
    .nullable()
    .catch(null),
});

const CONFERENCE_REFUSAL = z.object({
  error: z.object({ message: z.string().regex(/conference/i) }),
});

/** The part of an insert that says what was wished for. */
export function wishedEvent(
  { eventId, period }: Booking,
  text: EventText,
): calendar_v3.Schema$Event {
  const { title, description, location, guests = [], meet } = text;
  const attendees = guests.map(({ email, name }) => ({ email, displayName: name ?? undefined }));
  const createRequest = { requestId: eventId, conferenceSolutionKey: { type: 'hangoutsMeet' } };
  return {
    id: eventId,
    summary: title,
    description: description === null ? undefined : asDescription(description),
    location: location ?? undefined,
    start: { dateTime: period.from.toISOString() },
    end: { dateTime: period.to.toISOString() },
    attendees: attendees.length > 0 ? attendees : undefined,
    conferenceData: meet ? { createRequest } : undefined,
  };
}

/** Google gives the same reason, `invalid`, for any bad value. */
export function asMeetRefusal(failure: Failure, body: unknown): Failure {
  const isAboutMeet = failure.kind === 'rejected' && CONFERENCE_REFUSAL.safeParse(body).success;
  return isAboutMeet ? { ...failure, kind: 'unsupported' } : failure;
}

export function readLinks(item: unknown): Links {
  const { htmlLink: url, hangoutLink: meetingUrl, conferenceData } = BOOKED.parse(item);
  if (meetingUrl) return { url, meetingUrl, meetingStatus: 'ready' };
  if (!conferenceData) return { url, meetingUrl };
  const isPending = conferenceData.createRequest.status.statusCode === 'pending';
  return { url, meetingUrl, meetingStatus: isPending ? 'pending' : 'unavailable' };
}

export function readBooked(item: unknown, timeZone: string): SeenEvent | 'deleted' {
  const placed = readPlaced(item, timeZone);
  if (!placed) return 'deleted';
  return { period: placed.period, links: readLinks(item), version: BOOKED.parse(item).etag };
}

/** Null if it is deleted. */
export function readPlaced(item: unknown, timeZone: string): PlacedEvent | null {
  const change = readEvent(item, { timeZone, timesOnly: true });
  if (change.kind === 'unreadable') throw new ProviderFailure('unreadable');
  return change.kind === 'deleted' ? null : change.placed;
}
