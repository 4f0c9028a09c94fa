import { z } from 'zod';
import type { Account } from '../accounts.js';
import type { Clock } from '../clock.js';
import { InvalidInput } from '../invalid-input.js';
import { timeZoneSchema } from '../time-zone.js';
import { Calendar } from './calendar.js';

export const calendarInputSchema = z.strictObject({
  id: z.string().min(1),
  summary: z.string(),
  timeZone: timeZoneSchema.optional(),
  accessRole: z.string().min(1).default('owner'),
  hidden: z.boolean().default(false),
  pushSupported: z.boolean().optional(),
});

export type CalendarInput = z.input<typeof calendarInputSchema>;

/** A calendar as one account has access to it. */
export interface Subscription {
  readonly calendar: Calendar;
  readonly accessRole: string;
  readonly hidden: boolean;
  readonly primary: boolean;
  /** Sharing puts nothing in a service account's calendar list. */
  readonly listed: boolean;
}

export class Calendars {
  private readonly byId = new Map<string, Calendar>();
  private readonly subscriptions = new Map<Account, Map<string, Subscription>>();

  constructor(
    private readonly clock: Clock,
    private readonly onChange: (calendarId: string) => void,
  ) {}

  /** Creates the calendar if its id is new, and gives the account access. */
  share(account: Account, input: CalendarInput): Calendar {
    const { id, summary, accessRole = 'owner', hidden = false } = input;
    const timeZone = input.timeZone ?? account.timeZone;
    const pushSupported = input.pushSupported ?? !id.includes('#holiday@');
    const calendar =
      this.byId.get(id) ??
      new Calendar({ id, summary, timeZone, pushSupported }, this.clock, () => this.onChange(id));
    this.byId.set(id, calendar);

    const list = this.subscriptions.get(account) ?? new Map<string, Subscription>();
    const listed = account.kind === 'user';
    list.set(id, { calendar, accessRole, hidden, primary: id === account.email, listed });
    this.subscriptions.set(account, list);
    return calendar;
  }

  unshare(account: Account, calendarId: string): void {
    if (!this.subscriptions.get(account)?.delete(calendarId)) {
      throw new InvalidInput(`The calendar ${calendarId} is not shared with ${account.email}.`);
    }
  }

  subscriptionsOf(account: Account): ReadonlyMap<string, Subscription> {
    return this.subscriptions.get(account) ?? new Map();
  }

  /** Takes the id as a request gives it, so `primary` too. */
  subscriptionTo(calendarId: string, account: Account): Subscription | undefined {
    return this.subscriptionsOf(account).get(calendarId === 'primary' ? account.email : calendarId);
  }

  get(id: string): Calendar {
    const calendar = this.byId.get(id);
    if (!calendar) {
      throw new InvalidInput(
        `There is no calendar ${id}. Create it with addCalendar; a primary calendar's id is its account's address.`,
      );
    }
    return calendar;
  }

  all(): Calendar[] {
    return [...this.byId.values()];
  }
}
