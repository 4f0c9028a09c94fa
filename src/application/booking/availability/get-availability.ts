import { hash } from 'node:crypto';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { may } from '../../../domain/access/permissions.js';
import { originOf, type Principal } from '../../../domain/access/principal.js';
import {
  type Availability,
  availabilityOf,
  cutInto,
  gapsIn,
  requireFewSlots,
  requireWithinLimit,
  toInterval,
} from '../../../domain/booking/availability.js';
import { heldTimes, startsOf, timesOf } from '../../../domain/booking/booking.js';
import { ConflictUnknown } from '../../../domain/booking/rules/errors.js';
import { buffered, readRules, type WrittenRules } from '../../../domain/booking/rules/rules.js';
import { Schedule } from '../../../domain/booking/rules/schedule.js';
import { requireMemberOrScope } from '../../../domain/connection/permissions.js';
import type { Origin } from '../../../domain/log/origin.js';
import { after, MINUTE, type Period, readWholePeriod } from '../../../domain/time.js';
import { selectedCalendar } from '../../calendar/choosing/selected-calendar.js';
import { Connections } from '../../connection/ports/stores.js';
import { reach } from '../../connection/reach.js';
import { FairCache } from '../../fair-cache.js';
import { InFlight } from '../../in-flight.js';
import { Clock } from '../../log/ports/clock.js';
import { Readers } from '../../log/readers.js';
import { Transactions } from '../../log/transaction.js';
import { mapPaced, stepPaced } from '../../pace.js';
import { requireMaySet } from '../rules/may-set.js';
import { BusyTimes, inEveryAccount } from './busy-times.js';
import { commitmentsAround, isFirm } from './commitments.js';
import { termsOf, type WatchedAccount } from './terms.js';

const CACHED_FOR = MINUTE;
const MAX_CACHED_PERIODS = 200_000;

export interface AvailabilityRequest {
  readonly from: string;
  readonly to: string;
  readonly slotMinutes?: number;
}

export class GetAvailability extends Query<Availability> {
  /** @param draft Rules to try in place of the connection's, for whoever could set them. */
  constructor(
    readonly principal: Principal,
    readonly connectionId: string,
    readonly request: AvailabilityRequest,
    readonly draft?: WrittenRules,
  ) {
    super();
  }
}

interface Answer {
  readonly busy: readonly Period[];
  readonly asOf: Date;
}

interface Question extends WatchedAccount {
  readonly revision: string;
}

@QueryHandler(GetAvailability)
export class GetAvailabilityHandler implements IQueryHandler<GetAvailability> {
  /** A key has the connection's revision, so whatever changes that makes every process ask again. */
  private readonly answers = new FairCache<Answer>({
    size: MAX_CACHED_PERIODS,
    share: MAX_CACHED_PERIODS / 4,
    sizeOf: ({ busy }) => busy.length + 10,
  });
  private readonly asking = new InFlight<Answer>();

  constructor(
    private readonly transactions: Transactions,
    private readonly busyTimes: BusyTimes,
    private readonly readers: Readers,
    private readonly clock: Clock,
  ) {}

  async execute({
    principal,
    connectionId,
    request,
    draft,
  }: GetAvailability): Promise<Availability> {
    requireMemberOrScope(principal, 'calendar:read');
    const origin = originOf(principal);
    const { slotMinutes } = request;
    const { terms, range, calendarZone, commitments, questions } = await this.transactions.read(
      origin,
      async (tx) => {
        const connection = await reach(tx, principal, connectionId, 'calendar:read');
        const { id: calendarId, timeZone: calendarZone } = await selectedCalendar(tx, connection);
        const tried = draft && readRules(draft);
        if (tried) await requireMaySet(tx, principal, connection, tried);
        const terms = await termsOf(tx, connection, calendarId, tried);

        const zone = terms.rules?.timeZone ?? calendarZone;
        const range = readWholePeriod(['from', request.from], ['to', request.to], zone);
        requireWithinLimit('to', range, zone);
        if (slotMinutes) requireFewSlots(range, slotMinutes, terms.rules?.stepMinutes);

        const questions = [];
        for (const account of terms.accounts)
          questions.push({
            ...account,
            revision: await tx.use(Connections).revisionOf(account.connection.id),
          });
        return {
          terms,
          range,
          calendarZone,
          questions,
          commitments: await commitmentsAround(tx, terms, range),
        };
      },
    );

    const { rules } = terms;
    const answers = await inEveryAccount(questions, (question) =>
      this.answer(origin, question, buffered(range, rules)),
    ).catch((error: unknown) => {
      const mayReadRules =
        terms.connection.owner.kind === 'member' || may(principal, 'bookings:write');
      if (error instanceof ConflictUnknown && !mayReadRules) error.withholdCalendar();
      throw error;
    });
    for (const { connection } of questions)
      await this.readers.note(
        origin,
        { kind: 'connection', id: connection.id },
        'availability.read',
      );

    const asOf = new Date(Math.min(...answers.map((answer) => answer.asOf.getTime())));
    const busy = [
      ...answers.flatMap((answer) => answer.busy),
      ...commitments.unseen.flatMap(timesOf),
      ...commitments.watched.flatMap((one) =>
        heldTimes(one, asOf, rules !== null && isFirm(one, terms)),
      ),
    ];
    const availability = availabilityOf(range, busy, asOf);
    if (!slotMinutes) return availability;

    const starts = commitments.own.map(startsOf);
    const circumstances = { now: this.clock.now(), calendarZone, busy, starts };
    const schedule = rules && (await stepPaced(Schedule.of(rules, range, circumstances)));
    const slots = schedule
      ? await stepPaced(schedule.slots(slotMinutes))
      : cutInto(slotMinutes * MINUTE, gapsIn(range, busy));
    return { ...availability, slots: await mapPaced(slots, toInterval) };
  }

  private async answer(origin: Origin, question: Question, range: Period): Promise<Answer> {
    const { connection, revision, calendars } = question;
    const key = hash('sha256', JSON.stringify([connection.id, revision, calendars, range]));
    const asOf = this.clock.now();
    const known = this.answers.get(origin.tenantId, key);
    if (known && asOf < after(known.asOf, CACHED_FOR)) return known;
    return this.asking.ask(key, async () => {
      const answer = { busy: await this.busyTimes.of(origin, question, range), asOf };
      this.answers.set(origin.tenantId, key, answer);
      return answer;
    });
  }
}
