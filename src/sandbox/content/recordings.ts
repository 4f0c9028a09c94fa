import type { Account } from '../accounts.js';
import { InvalidInput } from '../invalid-input.js';
import type { World } from '../world.js';
import { blaming } from './blaming.js';
import { type LoadedEvents, loadRecordedEvents } from './recorded-events.js';
import { readRecordedAnswer } from './recording-file.js';

export interface RecordingFile {
  readonly name: string;
  readonly text: string;
}

/** Without events, `from` and `to` are both the present. */
export interface LoadedRecordings extends LoadedEvents {
  readonly contacts: number;
}

/** Loads all of the files or none. */
export function loadRecordings(
  { calendars, addressBooks, clock }: World,
  account: Account,
  files: readonly RecordingFile[],
): LoadedRecordings {
  const answers = files.map(({ name, text }) => ({
    file: name,
    ...blaming(name, () => readRecordedAnswer(text)),
  }));
  const people = answers.flatMap((answer) => ('connections' in answer ? answer.connections : []));
  const calendar = calendars.get(account.email);

  // The events go first, because only they can still be refused.
  const eventAnswers = answers.filter((answer) => 'items' in answer);
  const events = loadRecordedEvents(calendar, eventAnswers, clock);
  if (!events && people.length === 0) {
    const names = files.map(({ name }) => name).join(', ');
    throw new InvalidInput(`There are no contacts and no events to load in ${names}.`);
  }

  const book = addressBooks.of(account);
  const loaded = new Set(people.map((person) => book.put(person).resourceName));
  const contacts = book.people().filter(({ resourceName }) => loaded.has(resourceName)).length;
  const { id: calendarId, timeZone } = calendar.properties;
  const now = new Date(clock.now());
  return { ...(events ?? { calendarId, timeZone, events: 0, from: now, to: now }), contacts };
}
