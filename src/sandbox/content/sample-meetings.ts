import type { Temporal } from 'temporal-polyfill';
import type { Account } from '../accounts.js';
import type { EventInput, EventTime } from '../calendar/event-resource.js';
import { writtenLike } from '../calendar/event-time.js';

/** Meetings with the sample people, from today on. */
export function sampleMeetings(
  { email, timeZone }: Account,
  today: Temporal.PlainDate,
): EventInput[] {
  const at = (days: number, plainTime: string): EventTime =>
    writtenLike({ timeZone }, today.add({ days }).toZonedDateTime({ timeZone, plainTime }));
  const timed = (days: number, from: string, to: string): EventInput => ({
    start: at(days, from),
    end: at(days, to),
  });
  const meeting = (id: string, summary: string, ...mailboxes: string[]): EventInput => ({
    id,
    summary,
    attendees: [
      { email, self: true, organizer: true, responseStatus: 'accepted' },
      ...mailboxes.map((name) => ({ email: `${name}@example.com`, responseStatus: 'accepted' })),
    ],
  });
  return [
    {
      ...meeting('shipping', 'Shipping review', 'amara.okafor', 'jonas'),
      ...timed(0, '09:30', '10:15'),
      location: 'Harbour room, second floor',
    },
    { ...meeting('brand', 'Lunch with Bruno', 'bruno.home'), ...timed(0, '12:30', '13:30') },
    {
      // One of them is no contact, and another's address is stored in mixed case.
      ...meeting('venue', 'Venue planning', 'elena.marin', 'orders', 'visitor'),
      ...timed(0, '15:00', '16:00'),
    },
    { ...meeting('catchup', 'Catch-up', 'chen.wei'), ...timed(0, '17:00', '17:30') },
    { ...meeting('contract', 'Contract call', 'farid.haddad'), ...timed(1, '10:00', '10:45') },
    {
      ...meeting('fair', 'Trade fair', 'amara.okafor', 'hina.sato'),
      start: { date: today.add({ days: 2 }).toString() },
      end: { date: today.add({ days: 5 }).toString() },
      location: 'Convention centre',
    },
    { ...meeting('debrief', 'Debrief', 'dagny', 'jonas'), ...timed(5, '14:00', '15:00') },
  ];
}
