import type { gmail_v1 } from '@googleapis/gmail';
import type { OwnAuditRow } from '../../../application/audit/reading/list-own-audit.js';
import type { EventList } from '../../../application/calendar/reading/list-events.js';
import type { AuditRow } from '../../../domain/audit/audit-row.js';
import type { CalendarEvent } from '../../../domain/calendar/calendar-event.js';
import type { ContactView } from '../../../domain/contacts/contact.js';
import type { Json } from '../../http/openapi/answers.js';

export function printEvents({ items, nextCursor }: Json<EventList>, timeZone: string): void {
  console.log(`\nComing events, from the cache (times in ${timeZone}):`);
  printRows(
    items.map((event) => [
      ...when(event, timeZone),
      event.private ? 'Busy (private)' : (event.title ?? '(no title)'),
    ]),
  );
  if (nextCursor) console.log('  …and more.');
}

export function printContacts(contacts: readonly Json<ContactView>[]): void {
  const shown = 5;
  printRows(
    contacts
      .slice(0, shown)
      .map(({ name, email, phone }) => [name ?? '', email ?? '', phone ?? '']),
  );
  if (contacts.length > shown) console.log('  …and more.');
  if (contacts.length === 0) console.log('  None.');
}

export function printAudit(newestFirst: readonly Json<AuditRow>[]): void {
  console.log('\nThe audit entries that this caused:');
  printRows(
    newestFirst
      .filter(({ kind }) => kind !== 'access')
      .toReversed()
      .map(({ position, actor, action, outcome, summary }) => [
        `#${position}`,
        actor.kind,
        action,
        outcome,
        summary,
      ]),
  );
}

export function printMail(messages: readonly gmail_v1.Schema$Message[]): void {
  printRows(
    messages.map(({ payload }) =>
      ['From', 'Subject'].map(
        (wanted) => payload?.headers?.find(({ name }) => name === wanted)?.value ?? '',
      ),
    ),
  );
}

export function printCalls(newestFirst: readonly Json<OwnAuditRow>[]): void {
  printRows(
    newestFirst
      .toReversed()
      .map(({ position, action, outcome, resource, summary }) => [
        `#${position}`,
        action,
        outcome,
        resource?.id ? `${summary} (message ${resource.id})` : summary,
      ]),
  );
}

function when(
  { allDay, start, end }: CalendarEvent,
  timeZone: string,
): [day: string, hours: string] {
  const format = (at: string, options: Intl.DateTimeFormatOptions): string =>
    // A date has no zone, and JavaScript reads it as midnight in UTC.
    new Date(at).toLocaleString('en-GB', { ...options, timeZone: allDay ? 'UTC' : timeZone });
  const day = format(start, { weekday: 'short', day: '2-digit', month: 'short' });
  if (allDay) return [day, 'all day'];
  return [day, [start, end].map((at) => format(at, { timeStyle: 'short' })).join('–')];
}

function printRows(rows: readonly (readonly string[])[]): void {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const row of rows) {
    // A loaded title must not move the cursor or colour the terminal.
    const cells = row.map((cell, column) => cell.replace(/\p{Cc}/gu, ' ').padEnd(width(column)));
    console.log(`  ${cells.join('  ').trimEnd()}`);
  }
}
