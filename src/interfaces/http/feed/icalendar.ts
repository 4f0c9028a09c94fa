import ical, { ICalEventClass, ICalEventStatus, ICalEventTransparency } from 'ical-generator';
import type { Feed } from '../../../application/feed/read-feed.js';

export function toICalendar({ connectionId, name, syncedAt, events }: Feed): string {
  // The library escapes neither a calendar's name nor an id, where a line end would begin a property.
  const calendar = ical({
    name: name.replace(/\p{Cc}+/gu, ' '),
    prodId: { company: 'Grantkeeper', product: 'Calendar feed' },
    ttl: 15 * 60,
  });
  for (const event of events) {
    calendar.createEvent({
      id: `${encodeURIComponent(event.id)}@${connectionId}`,
      stamp: syncedAt,
      allDay: event.allDay,
      start: new Date(event.start),
      end: new Date(event.end),
      summary: event.private ? 'Busy' : (printable(event.title) ?? ''),
      description: printable(event.description),
      location: printable(event.location),
      status: event.status === 'tentative' ? ICalEventStatus.TENTATIVE : ICalEventStatus.CONFIRMED,
      transparency: event.busy ? ICalEventTransparency.OPAQUE : ICalEventTransparency.TRANSPARENT,
      class: event.private ? ICalEventClass.PRIVATE : null,
    });
  }
  return `${calendar.toString()}\r\n`;
}

/** iCalendar has no way to write the other control characters. */
function printable(text: string | null): string | null {
  return text?.replace(/[^\P{Cc}\t\r\n]/gu, '') || null;
}
