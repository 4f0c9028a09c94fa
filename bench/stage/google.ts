import { contact } from '../data/contacts.ts';
import { startSandbox, type SettingsInput } from '../product/sandbox.js';
import { invitation, meeting } from '../data/meetings.ts';
import { offer } from './remote.ts';

const SCOPES = {
  calendar: ['calendar.readonly'],
  contacts: ['contacts.readonly'],
  'mail-and-files': ['gmail.readonly', 'drive.readonly'],
};

const { control, env } = await startSandbox();

/** The sandbox. Its content is made here, since sending it event by event would be slow. */
const google = {
  env: () => env,

  addAccount(
    email: string,
    {
      events = 0,
      contacts = 0,
      html = false,
    }: { events?: number; contacts?: number; html?: boolean },
  ) {
    control.addAccount({ email });
    for (let index = 0; index < events; index += 1) {
      control.putEvent(email, {
        ...meeting(email, index, events),
        ...(html && { description: invitation(index) }),
      });
    }
    const people = Array.from({ length: contacts }, (_, index) => contact(index));
    control.putContacts({ email, people });
  },

  /** With an event of half an hour at each start. */
  addBusyCalendar(email: string, id: string, starts: number[]) {
    control.addCalendar(email, { id, summary: id });
    const at = (ms: number) => ({ dateTime: new Date(ms).toISOString() });
    for (const ms of starts) control.putEvent(id, { start: at(ms), end: at(ms + 1_800_000) });
  },

  /** How many calendars each free/busy query has named since the last call of this. */
  takeFreeBusyCalls() {
    const queries = control.requests().filter(({ method }) => method === 'calendar.freebusy.query');
    control.clearRequests();
    return queries.map(({ calendarId = '' }) => calendarId.split(',').length);
  },

  refreshToken(email: string, use: keyof typeof SCOPES) {
    const own = SCOPES[use].map((name) => `https://www.googleapis.com/auth/${name}`);
    const scopes = ['openid', 'email', ...own];
    return control.issueRefreshToken({ email, scopes }).refreshToken;
  },

  retitleFirstEvent(email: string, summary: string) {
    control.putEvent(email, { ...meeting(email, 0, 1), summary });
  },

  /** Since the last call of this: the calendar of each listing, and how many tokens were refreshed. */
  takePolls() {
    const calls = Object.groupBy(control.requests(), ({ method }) => method);
    control.clearRequests();
    return {
      listed: (calls['calendar.events.list'] ?? []).map(({ calendarId }) => calendarId).toSorted(),
      refreshes: calls['oauth.token']?.length ?? 0,
    };
  },

  channels: () => control.channels(),
  ping: (channelId: string) => control.ping(channelId),
  configure: (settings: SettingsInput) => control.configure(settings),
  advanceClock: (ms: number) => control.advanceClock(ms),
};

export type Google = typeof google;

offer(google);
