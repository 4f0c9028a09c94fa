export function titleOf(event) {
  return event.private ? 'Busy' : (event.title ?? '(No title)');
}

/** Fills the dialog. Everything goes in as text, never as markup. */
export function showDetails(event, timeZone) {
  const notes = [
    event.private && 'Private: only its times are shared',
    event.status === 'tentative' && 'Tentative',
    !event.busy && 'Does not block the time',
    event.recurringEventId && 'Repeats',
  ];
  const parts = {
    title: titleOf(event),
    when: when(event, timeZone),
    notes: notes.filter(Boolean).join(' · '),
    location: event.location,
    description: event.description,
  };
  for (const [name, text] of Object.entries(parts)) {
    Object.assign(document.getElementById(`details-${name}`), { textContent: text, hidden: !text });
  }
  const files = document.getElementById('details-files');
  if (files) {
    const link = new URL(files.href);
    link.searchParams.set('eventId', event.id);
    files.href = link;
  }
  document.getElementById('details').showModal();
}

function when({ allDay, start, end }, timeZone) {
  // An all-day event has dates, which are the same in every zone, and its end is exclusive.
  const options = allDay ? { timeZone: 'UTC' } : { timeZone, timeStyle: 'short' };
  const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', ...options });
  return format.formatRange(new Date(start), new Date(end) - (allDay ? 1 : 0));
}
