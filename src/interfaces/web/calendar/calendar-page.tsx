import type { VNode } from 'preact';
import type { EventList } from '../../../application/calendar/reading/list-events.js';
import type { ConnectionView } from '../../../application/connection/viewing/connection-view.js';
import type { CalendarEvent } from '../../../domain/calendar/calendar-event.js';
import type { Json } from '../../http/openapi/answers.js';
import { Banner, Heading, Time } from '../frame/elements.js';
import { Layout } from '../frame/layout.js';
import { timeFormat } from '../frame/time-format.js';
import type { Viewer } from '../frame/viewer.js';
import { PATHS, withQuery } from '../paths.js';

const HEAD = (
  <>
    <link rel="stylesheet" href="/assets/fullcalendar.css" />
    <link rel="stylesheet" href="/assets/fullcalendar-theme.css" />
    <link rel="stylesheet" href="/assets/calendar.css" />
    <script defer src="/assets/fullcalendar.js" />
    <script defer src="/assets/fullcalendar-theme.js" />
    <script type="module" src="/assets/calendar.js" />
  </>
);

interface Props {
  readonly viewer: Viewer;
  readonly connection: ConnectionView;
  readonly coming: Json<EventList>;
}

/** The frame that assets/calendar.js fills. Without scripts, it lists the coming events. */
export function CalendarPage({ viewer, connection, coming }: Props): VNode {
  const title = connection.calendar?.name ?? 'Calendar';
  return (
    <Layout title={title} viewer={viewer} section={PATHS.calendar} head={HEAD}>
      <Heading title={title} />
      <div id="stale" hidden={!coming.stale}>
        <Banner tone="warn" title="This may be out of date">
          It was last synced with Google on <Time at={coming.syncedAt} timeZone={viewer.timeZone} />
          .
        </Banner>
      </div>
      <section id="unavailable" class="card empty" role="alert" hidden>
        <h2 />
        <p class="muted">The events could not be loaded.</p>
        <p>
          <a class="button" href={PATHS.calendar}>
            Try again
          </a>
        </p>
      </section>
      <section
        id="calendar"
        class="card"
        hidden
        data-connection={connection.id}
        data-time-zone={viewer.me.timeZone ?? undefined}
        data-coverage={JSON.stringify(coming.coverage)}
      >
        <div class="toolbar">
          <div class="actions">
            <button data-go="prev" aria-label="Earlier">
              ‹
            </button>
            <button data-go="next" aria-label="Later">
              ›
            </button>
            <button data-go="today">Today</button>
          </div>
          <h2 id="period" aria-live="polite">
            Calendar
          </h2>
          <div class="switch" role="group" aria-label="View">
            <button data-view="dayGridMonth">Month</button>
            <button data-view="timeGridWeek">Week</button>
            <button data-view="agenda">Agenda</button>
          </div>
        </div>
        <p id="uncovered" class="small" role="status" hidden />
        <div id="grid" />
        <p id="zone" class="muted small" />
      </section>
      <dialog id="details" aria-labelledby="details-title">
        <form class="card" method="dialog">
          <div>
            <h2 id="details-title">Event</h2>
            <p id="details-when" class="muted" />
          </div>
          <p id="details-notes" class="muted small" />
          <p id="details-location" />
          <p id="details-description" />
          <div class="actions">
            {viewer.hasFiles && (
              <a
                id="details-files"
                class="button"
                href={withQuery(PATHS.attachments, { connectionId: connection.id })}
              >
                Files on this event
              </a>
            )}
            <button class="apart">Close</button>
          </div>
        </form>
      </dialog>
      <noscript>
        <ComingEvents coming={coming} timeZone={viewer.timeZone} />
      </noscript>
    </Layout>
  );
}

function ComingEvents({ coming, timeZone }: { coming: Json<EventList>; timeZone: string }): VNode {
  const row = (event: CalendarEvent): VNode => (
    <li>
      <div class="grow">
        <strong>{event.private ? 'Busy' : (event.title ?? '(No title)')}</strong>
        <div class="muted small">{event.location}</div>
      </div>
      <span>{when(event, timeZone)}</span>
    </li>
  );
  return (
    <section class="card">
      <h2>Coming events ({timeZone})</h2>
      <ul class="rows">{coming.items.map(row)}</ul>
      <p class="muted small">
        {coming.nextCursor ? (
          'More follow. '
        ) : (
          <>
            There are no more before <Time at={coming.coverage.to} timeZone={timeZone} to="date" />,
            and nothing is known after that.{' '}
          </>
        )}
        The month, week and agenda views need JavaScript.
      </p>
    </section>
  );
}

function when({ allDay, start, end }: CalendarEvent, timeZone: string): string {
  // An all-day event has dates, which are the same in every zone, and its end is exclusive.
  const options = allDay ? { timeZone: 'UTC' } : ({ timeZone, timeStyle: 'short' } as const);
  const format = timeFormat({ dateStyle: 'medium', ...options });
  return format.formatRange(Date.parse(start), Date.parse(end) - (allDay ? 1 : 0));
}
