import { Injectable } from '@nestjs/common';
import {
  type Booking,
  hasEvent,
  heldTimes,
  standsAsBefore,
  startsOf,
  timesOf,
} from '../../../domain/booking/booking.js';
import { SlotTaken } from '../../../domain/booking/errors.js';
import { refusalOf } from '../../../domain/booking/rules/errors.js';
import { blockedWithin, Schedule } from '../../../domain/booking/rules/schedule.js';
import type { Period } from '../../../domain/time.js';
import { selectedCalendar } from '../../calendar/choosing/selected-calendar.js';
import { Connections } from '../../connection/ports/stores.js';
import { type Transaction, Transactions } from '../../log/transaction.js';
import { stepPaced } from '../../pace.js';
import { commitmentsAround, isFirm } from '../availability/commitments.js';
import { termsOf } from '../availability/terms.js';
import type { BookingTurn } from '../booking-desk.js';
import { Bookings } from '../ports/bookings.js';
import { queueSettling } from './booking-record.js';
import { Settlement } from './settlement.js';

/** The booking as it is to be stored, given the row that its id has and the selected calendar. */
type Draft = (before: Booking | null, calendarId: string, now: Date) => Booking;

/** Takes a time in the database, before Google is asked. This is where a race is decided. */
@Injectable()
export class Claims {
  constructor(
    private readonly transactions: Transactions,
    private readonly settlement: Settlement,
  ) {}

  /** @throws SlotTaken, or the refusal of a rule. */
  async take(turn: BookingTurn, draft: Draft): Promise<Booking> {
    const attempt = (): Promise<Booking | Booking[]> =>
      this.transactions.write(turn.origin, (tx) => this.attempt(tx, turn, draft));

    const first = await attempt();
    if (!Array.isArray(first)) return first;
    // Those in the way may have been deleted or moved at Google since the last sync.
    for (const other of first) {
      if (standsAsBefore(await this.settlement.verifyIfPossible(turn, other), other))
        throw new SlotTaken();
    }
    const second = first.length > 0 ? await attempt() : [];
    if (Array.isArray(second)) throw new SlotTaken();
    return second;
  }

  /** The booking, or else those in its way that hold their time until Google says otherwise. */
  private async attempt(
    tx: Transaction,
    turn: BookingTurn,
    draft: Draft,
  ): Promise<Booking | Booking[]> {
    // Buffers, days and conflicts span rows and connections, which no constraint can compare.
    await tx.use(Bookings).holdClaims(turn.connection.owner);
    const connection = await tx.use(Connections).lock(turn.connection.id);
    const selected = await selectedCalendar(tx, connection);
    const now = tx.now();
    const booking = draft(await tx.use(Bookings).find(connection.id, turn.ref), selected.id, now);
    const period = booking.move ?? booking.period;

    const terms = await termsOf(tx, connection, booking.calendarId);
    const { rules } = terms;
    const { own, watched, unseen } = await commitmentsAround(tx, terms, period, turn.ref);
    const held = (one: Booking): Period[] =>
      unseen.includes(one) ? timesOf(one) : heldTimes(one, now, isFirm(one, terms));
    if (rules) {
      const circumstances = {
        now,
        calendarZone: selected.timeZone,
        busy: [],
        starts: own.map(startsOf),
      };
      const obstacle = (await stepPaced(Schedule.of(rules, period, circumstances))).obstacleTo(
        period,
      );
      if (obstacle) throw refusalOf(obstacle, rules);
    }

    const inTheWay = [...watched, ...unseen].filter(
      (one) => blockedWithin(period, held(one), rules).length > 0,
    );
    if (inTheWay.length > 0 || !(await tx.use(Bookings).claim(booking))) {
      return inTheWay.filter((one) =>
        unseen.includes(one)
          ? hasEvent(one.state)
          : one.state === 'confirmed' && isFirm(one, terms),
      );
    }
    await queueSettling(tx, booking);
    return booking;
  }
}
