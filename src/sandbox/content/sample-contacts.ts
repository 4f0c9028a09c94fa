import { Temporal } from 'temporal-polyfill';
import type { Account } from '../accounts.js';
import type { World } from '../world.js';
import { sampleMeetings } from './sample-meetings.js';
import { samplePeople } from './sample-people.js';

export function seedSampleContacts(world: World, account: Account): void {
  const today = Temporal.Instant.fromEpochMilliseconds(Math.floor(world.clock.now()))
    .toZonedDateTimeISO(account.timeZone)
    .toPlainDate();
  const book = world.addressBooks.of(account);
  for (const person of samplePeople(today)) book.put(person);
  const calendar = world.calendars.get(account.email);
  for (const event of sampleMeetings(account, today)) calendar.put(event);
}
