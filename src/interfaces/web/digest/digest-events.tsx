import type { VNode } from 'preact';
import type { Digest, DigestEvent } from '../../../application/digest/get-digest.js';
import type { CacheRefusal } from '../../../domain/calendar/cache-state.js';
import { dayIn } from '../../../domain/calendar/day.js';
import { readDay } from '../../../domain/time.js';
import { hoursOf } from '../calendar/hours.js';
import {
  CalendarLabel,
  MY_ACCOUNTS,
  ownCalendars,
  UnknownCalendars,
  WHY_UNKNOWN,
} from '../calendar/own-calendars.js';
import { whileSyncing } from '../connection/connection-state.js';
import { Banner, Time } from '../frame/elements.js';
import type { Viewer } from '../frame/viewer.js';
import { PATHS, withQuery } from '../paths.js';

export function EventsUnknown({
  viewer,
  reason,
}: {
  viewer: Viewer;
  reason: CacheRefusal['code'];
}): VNode {
  const connection = viewer.own.find(({ calendar }) => calendar);
  return (
    <div data-reload-when-done={connection && whileSyncing(connection)}>
      <Banner tone="warn" title="This day’s events are unknown" action={MY_ACCOUNTS}>
        {WHY_UNKNOWN[reason]}
      </Banner>
    </div>
  );
}

export function DigestEvents({ viewer, digest }: { viewer: Viewer; digest: Digest }): VNode {
  const { events, calendar, unknown, timeZone } = digest;
  if (!calendar) {
    return (
      <Banner tone="note" title="No calendar is connected" action={MY_ACCOUNTS}>
        Connect your own, and its events show here with the contacts who attend.
      </Banner>
    );
  }
  const day = dayIn(readDay('date', digest.date), timeZone);
  return (
    <section class="card">
      <h2>Events</h2>
      <UnknownCalendars viewer={viewer} unknown={unknown} />
      {calendar.stale && unknown.length === 0 && (
        <Banner tone="warn" title="This may be out of date">
          It was last synced with Google on <Time at={calendar.syncedAt} timeZone={timeZone} />.
        </Banner>
      )}
      {events.length === 0 ? (
        <p class="muted">
          {unknown.length > 0 ? 'None are known.' : 'Your calendar has none on this day.'}
        </p>
      ) : (
        <ul class="rows">
          {events.map((event) => (
            <EventRow viewer={viewer} event={event} hours={hoursOf(event, day, timeZone)} />
          ))}
        </ul>
      )}
      {!viewer.me.storeEventTitles && events.length > 0 && (
        <p class="muted small">
          Titles are not stored. You can <a href={PATHS.connections}>turn them on</a>.
        </p>
      )}
    </section>
  );
}

function EventRow({
  viewer,
  event,
  hours,
}: {
  viewer: Viewer;
  event: DigestEvent;
  hours: string;
}): VNode {
  const { connectionId } = event;

  return (
    <li>
      <span class="hours">{hours}</span>
      <div class="grow">
        <strong>{event.title ?? (event.busy ? 'Busy' : 'Event')}</strong>
        {event.location && <div class="muted small">{event.location}</div>}
        {event.contacts.length > 0 && (
          <div class="actions">
            {event.contacts.map(({ id, name, tags }) => (
              <span class="small">
                <a href={`${PATHS.contacts}/${id}`}>{name}</a>
                {tags.length > 0 && <span class="muted"> ({tags.join(', ')})</span>}
              </span>
            ))}
          </div>
        )}
      </div>
      {ownCalendars(viewer).length > 1 && (
        <span class="small">
          <CalendarLabel viewer={viewer} of={event} />
        </span>
      )}
      {viewer.hasFiles && (
        <a
          class="button quiet"
          href={withQuery(PATHS.attachments, { connectionId, eventId: event.id })}
        >
          Attach…
        </a>
      )}
    </li>
  );
}
