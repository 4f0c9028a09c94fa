import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Principal } from '../../domain/access/principal.js';
import { originOf } from '../../domain/audit/origin.js';
import {
  requireMayChooseCalendar,
  requireMemberOrScope,
} from '../../domain/connection/permissions.js';
import { ConnectionLifecycle } from '../connection/connection-lifecycle.js';
import { connectionView, type ConnectionView } from '../connection/connection-view.js';
import { Clock } from '../ports/clock.js';
import { Transactions } from '../ports/transactions.js';
import { ChoosableCalendars } from './choosable-calendars.js';
import { requestSync } from './sync-queue.js';

export class SelectCalendar extends Command<ConnectionView> {
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
    readonly calendarId: string,
  ) {
    super();
  }
}

@CommandHandler(SelectCalendar)
export class SelectCalendarHandler implements ICommandHandler<SelectCalendar> {
  constructor(
    private readonly transactions: Transactions,
    private readonly calendars: ChoosableCalendars,
    private readonly lifecycle: ConnectionLifecycle,
    private readonly clock: Clock,
  ) {}

  async execute({ principal, connectionId, calendarId }: SelectCalendar): Promise<ConnectionView> {
    requireMemberOrScope(principal, 'connections:manage');
    const calendar = await this.calendars.one(principal, connectionId, calendarId);

    return this.transactions.write(originOf(principal), async (tx) => {
      const connection = await tx.connections.lock(connectionId);
      requireMayChooseCalendar(principal, connection);
      await this.lifecycle.select(tx, connectionId, calendar);
      // Picking it again is what an admin does after sharing a lost calendar anew.
      if (connection.problem) await requestSync(tx, connectionId, this.clock.now());
      return connectionView(tx, principal, await tx.connections.get(connectionId));
    });
  }
}
