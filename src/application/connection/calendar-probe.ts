import { Injectable } from '@nestjs/common';
import type { FailureKind } from '../../domain/audit/provider-call.js';
import { CalendarReadOnly } from '../../domain/booking/errors.js';
import { isWritable, type Calendar, type ListedCalendar } from '../../domain/calendar/calendar.js';
import { CalendarNotFound } from '../../domain/calendar/errors.js';
import type { Capability } from '../../domain/connection/capabilities.js';
import { after, HOUR } from '../../domain/time.js';
import { BookingProvider } from '../ports/booking-provider.js';
import { CalendarProvider } from '../ports/calendar-provider.js';
import { Clock } from '../ports/clock.js';
import { ProviderFailure, type ProviderAccess } from '../ports/provider.js';

/** The service account that asks, what it is meant to do, and the zone to assume if Google names none. */
export interface Prober {
  readonly email: string;
  readonly capabilities: readonly Capability[];
  readonly timeZone: string;
}

/** Finds out by its id what a service account may do with a calendar. */
@Injectable()
export class CalendarProbe {
  constructor(
    private readonly calendars: CalendarProvider,
    private readonly bookings: BookingProvider,
    private readonly clock: Clock,
  ) {}

  /** Each refusal says how to share the calendar. */
  async require(
    access: ProviderAccess,
    calendarId: string,
    { email, capabilities, timeZone }: Prober,
  ): Promise<Calendar> {
    // That one would always read as free.
    if (['primary', email.toLowerCase()].includes(calendarId.toLowerCase())) {
      throw new CalendarNotFound(
        `This is the service account’s own, empty calendar. Share the calendar with ${email}, and give the id from its settings.`,
      );
    }
    const calendar = await this.look(access, calendarId, timeZone);
    if (!calendar) {
      throw new CalendarNotFound(
        `Google does not show this calendar to the service account. Check its id, and share the calendar with ${email}.`,
      );
    }
    if (capabilities.includes('calendar.write') && !isWritable(calendar))
      throw new CalendarReadOnly(email);
    return calendar;
  }

  async look(access: ProviderAccess, id: string, timeZone: string): Promise<ListedCalendar | null> {
    const described = await this.calendars.describe(access, id).catch(unlessHidden);
    if (described) return described;
    // One that is shared as free/busy only may answer nothing else.
    const now = this.clock.now();
    const busy = await this.bookings
      .busy(access, id, { from: now, to: after(now, HOUR) })
      .catch(unlessHidden);
    return busy && { id, name: id, timeZone, primary: false, accessRole: 'freeBusyReader' };
  }
}

function unlessHidden(error: unknown): null {
  const hidden: readonly FailureKind[] = ['not-found', 'read-only', 'rejected'];
  if (error instanceof ProviderFailure && hidden.includes(error.kind)) return null;
  throw error;
}
