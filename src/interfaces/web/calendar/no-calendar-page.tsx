import type { VNode } from 'preact';
import type { RefusalCode } from '../../../domain/refusal.js';
import { whileSyncing } from '../connection/connection-state.js';
import { Heading, ReloadScript } from '../frame/elements.js';
import { Layout } from '../frame/layout.js';
import type { Viewer } from '../frame/viewer.js';
import { PATHS } from '../paths.js';

const UNAVAILABLE = 'Calendar unavailable';

const REASONS: Partial<Record<RefusalCode, readonly [title: string, text: string]>> = {
  'not-found': ['No calendar yet', 'An admin has to connect a Google account and pick a calendar.'],
  'no-calendar-selected': [
    'No calendar yet',
    'The admin who connected the Google account has to pick a calendar.',
  ],
  'first-sync-pending': [
    'The calendar is on its way',
    'Its events have not been fetched from Google yet.',
  ],
  'connection-revoked': [
    UNAVAILABLE,
    'Access to Google has ended, and an admin has to reconnect it. There may be events that you cannot see.',
  ],
  'calendar-unavailable': [
    UNAVAILABLE,
    'Google no longer shows this calendar. An admin has to share it again or pick another.',
  ],
};

/** Stands in for the grid, which would look like a month with nothing in it. */
export function NoCalendarPage({ viewer, reason }: { viewer: Viewer; reason: RefusalCode }): VNode {
  const { connection, me } = viewer;
  const [title, text] = REASONS[reason] ?? [
    UNAVAILABLE,
    'It has not been synced for too long to know today’s events.',
  ];
  const syncing = reason === 'first-sync-pending' && connection?.sync.state !== 'failed';
  return (
    <Layout
      title={title}
      viewer={viewer}
      section={PATHS.calendar}
      head={syncing && <ReloadScript />}
    >
      <section
        class="card empty"
        data-reload-when-done={syncing && connection ? whileSyncing(connection) : undefined}
      >
        <Heading title={title}>{text}</Heading>
        {me.role === 'admin' && !syncing && (
          <p>
            <a class="button" href={PATHS.google}>
              Open the Google settings
            </a>
          </p>
        )}
      </section>
    </Layout>
  );
}
