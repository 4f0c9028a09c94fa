import { Injectable } from '@nestjs/common';
import type { TenantPrincipal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import {
  findCalendar,
  type Calendar,
  type ListedCalendar,
} from '../../domain/calendar/calendar.js';
import { CalendarNotFound } from '../../domain/calendar/errors.js';
import { requireMayChooseCalendar } from '../../domain/connection/permissions.js';
import { CalendarProbe, type Prober } from '../connection/calendar-probe.js';
import { GrantUser } from '../connection/grant-user.js';
import { CalendarProvider } from '../ports/calendar-provider.js';
import type { ProviderAccess } from '../ports/provider.js';
import { Transactions } from '../ports/transactions.js';

/** The account's calendars, live from the provider, for those who may see them. */
@Injectable()
export class ChoosableCalendars {
  constructor(
    private readonly transactions: Transactions,
    private readonly grants: GrantUser,
    private readonly provider: CalendarProvider,
    private readonly probe: CalendarProbe,
  ) {}

  all(principal: TenantPrincipal, connectionId: string): Promise<ListedCalendar[]> {
    return this.browse(principal, connectionId, async (access, { serviceAccount, selected }) => {
      const listed = await this.provider.calendars(access);
      // A calendar that is shared with a service account is in no list of Google's.
      if (!serviceAccount || !selected || findCalendar(listed, selected.id)) return listed;
      const shared = await this.probe.look(access, selected.id, selected.timeZone);
      return shared ? [...listed, shared] : listed;
    });
  }

  /** @throws CalendarNotFound */
  one(principal: TenantPrincipal, connectionId: string, calendarId: string): Promise<Calendar> {
    return this.browse(principal, connectionId, async (access, { serviceAccount }) => {
      if (serviceAccount) return this.probe.require(access, calendarId, serviceAccount);
      const calendar = findCalendar(await this.provider.calendars(access), calendarId);
      if (!calendar) throw new CalendarNotFound();
      return calendar;
    });
  }

  private async browse<T>(
    principal: TenantPrincipal,
    connectionId: string,
    work: (
      access: ProviderAccess,
      known: { serviceAccount: Prober | null; selected: Calendar | null },
    ) => Promise<T>,
  ): Promise<T> {
    const origin = originOf(principal);
    const { connection, ...known } = await this.transactions.read(origin, async (tx) => {
      const found = await tx.connections.get(connectionId);
      requireMayChooseCalendar(principal, found);
      const { credential, capabilities } = found.grant;
      const { email } = await tx.connectionDetails.account(found);
      const { timeZone } = await tx.tenant.get();
      return {
        connection: found,
        serviceAccount:
          credential === 'service-account' && email ? { email, capabilities, timeZone } : null,
        selected: await tx.connectionDetails.calendar(found),
      };
    });
    return this.grants.use(origin, connection, 'calendar.read', (access) => work(access, known));
  }
}
