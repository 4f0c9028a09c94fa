import { Calendar } from '../calendar/calendar.js';
import type { EventInput, EventTime } from '../calendar/event-resource.js';
import { daysLater, epochMs, spanOf } from '../calendar/event-time.js';
import { type Clock, DAY_MS } from '../clock.js';
import { blaming } from './blaming.js';
import { moveEvent } from './move-event.js';
import type { RecordedEvents } from './recording-file.js';

export interface LoadedEvents {
  readonly calendarId: string;
  readonly timeZone: string;
  /** A series counts once. */
  readonly events: number;
  /** The earliest start and the latest end, after the move. */
  readonly from: Date;
  readonly to: Date;
}

interface RecordedEvent {
  readonly file: string;
  readonly event: EventInput;
  readonly zone: string;
}

/** Loads all of the events or none, moved by whole weeks so that they begin in the coming week. */
export function loadRecordedEvents(
  calendar: Calendar,
  answers: readonly (RecordedEvents & { readonly file: string })[],
  clock: Clock,
): LoadedEvents | null {
  const timeZone = answers.find((each) => each.timeZone)?.timeZone ?? calendar.properties.timeZone;
  const recorded = answers.flatMap(({ file, items, timeZone: zone = timeZone }) =>
    items.map((event) => ({ file, event, zone })),
  );

  const days = daysToMove(recorded, clock.now());
  const moved = recorded
    .map(({ file, event, zone }) => ({
      file,
      zone,
      event: blaming(file, () => moveEvent(event, days, zone)),
    }))
    // A series has to be there before the exceptions to it.
    .sort((one, other) => Number(isInstance(one.event)) - Number(isInstance(other.event)));

  // A trial on a calendar that nobody sees finds a bad event before anything has changed.
  const trial = new Calendar({ ...calendar.properties, timeZone }, clock, () => undefined);
  store(trial, moved);
  const spans = trial
    .entries(false)
    .flatMap((entry) => (entry.type === 'event' ? [spanOf(entry.item, timeZone)] : []));
  if (spans.length === 0) return null;

  calendar.update({ timeZone });
  store(calendar, moved);
  return {
    calendarId: calendar.properties.id,
    timeZone,
    events: spans.length,
    from: new Date(spans.reduce((from, { start }) => Math.min(from, start), Infinity)),
    to: new Date(spans.reduce((to, { end }) => Math.max(to, end), -Infinity)),
  };
}

function daysToMove(recorded: readonly RecordedEvent[], now: number): number {
  let earliest: { start: EventTime; zone: string; at: number } | undefined;
  for (const { event, zone } of recorded) {
    if (!event.start || event.status === 'cancelled') continue;
    const at = epochMs(event.start, zone);
    if (!earliest || at < earliest.at) earliest = { start: event.start, zone, at };
  }
  if (!earliest) return 0;

  // Counted up from below, because a change of the clocks makes a week longer or shorter.
  const { start, zone, at } = earliest;
  let days = 7 * Math.floor((now - at) / (7 * DAY_MS));
  while (epochMs(daysLater(start, days, zone), zone) <= now) days += 7;
  return days;
}

function store(calendar: Calendar, recorded: readonly RecordedEvent[]): void {
  for (const { file, event } of recorded) {
    const { id = '', status } = event;
    if (status !== 'cancelled') blaming(file, () => calendar.put(event));
    else if (calendar.has(id)) calendar.delete(id, 'instances');
  }
}

function isInstance(event: EventInput): boolean {
  return event.recurringEventId !== undefined;
}
