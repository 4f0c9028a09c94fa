import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import { originOf, type Principal } from '../../domain/access/principal.js';
import { type CacheState, jointState } from '../../domain/calendar/cache-state.js';
import type { CalendarEvent } from '../../domain/calendar/calendar-event.js';
import { dayIn, isOn, periodToSearch } from '../../domain/calendar/day.js';
import { OutsideCoverage } from '../../domain/calendar/errors.js';
import { ownerFor } from '../../domain/connection/permissions.js';
import type { ContactView } from '../../domain/contacts/contact.js';
import { addressKeys, addressKeysOf } from '../../domain/contacts/match-keys.js';
import { viewsByName } from '../../domain/contacts/search.js';
import { onceEach } from '../../domain/digest/meetings.js';
import { contains, readDay } from '../../domain/time.js';
import { EventCache } from '../calendar/ports/stores.js';
import type { OwnEvent } from '../calendar/reading/list-own-events.js';
import { openCaches, type UnknownCalendar } from '../calendar/reading/open-caches.js';
import { Connections } from '../connection/ports/stores.js';
import { type AddressBook, Contacts } from '../contacts/ports/stores.js';
import { Readers } from '../log/readers.js';
import { Transactions } from '../log/transaction.js';
import { mapPaced } from '../pace.js';
import { everyItem } from '../paging.js';
import { type Birthdays, birthdaysOf } from './list-birthdays.js';

export interface DigestEvent extends OwnEvent {
  readonly contacts: readonly Pick<ContactView, 'id' | 'name' | 'tags'>[];
}

export interface Digest extends Birthdays {
  readonly events: readonly DigestEvent[];
  /** What holds for all of the member's calendars. Null if they have connected none. */
  readonly calendar: CacheState | null;
  /** The calendars whose events are missing. With any, `calendar` is stale. */
  readonly unknown: readonly UnknownCalendar[];
}

export class GetDigest extends Query<Digest> {
  /** @param date Default: today, in the member's zone. */
  constructor(
    readonly principal: Principal,
    readonly date?: string,
  ) {
    super();
  }
}

@QueryHandler(GetDigest)
export class GetDigestHandler implements IQueryHandler<GetDigest> {
  constructor(
    private readonly transactions: Transactions,
    private readonly readers: Readers,
  ) {}

  async execute({ principal, date }: GetDigest): Promise<Digest> {
    requireMember(principal);
    const { memberId } = principal;
    const digest = await this.transactions.read(originOf(principal), async (tx) => {
      const birthdays = await birthdaysOf(tx, memberId, date);
      const day = dayIn(readDay('date', birthdays.date), birthdays.timeZone);
      const own = await tx.use(Connections).of(ownerFor(principal, 'member'));
      const { open, unknown, refusal } = await openCaches(tx, own, (coverage) => {
        // Half a day would pass for a whole one.
        if (!contains(coverage, day.period)) throw new OutsideCoverage(coverage);
        return periodToSearch(day);
      });
      if (refusal && open.length === 0) throw refusal;

      const events = [];
      const found = everyItem(
        (slice) => tx.use(EventCache).merged(open, slice),
        ({ place }) => place,
      );
      for await (const { event, part } of found)
        if (isOn(day, event)) events.push({ ...event, ...part.name });
      const state = jointState(open);
      return {
        ...birthdays,
        events: await withContacts(tx.use(Contacts).of(memberId), onceEach(events)),
        calendar: state && { ...state, stale: state.stale || unknown.length > 0 },
        unknown,
      };
    });
    await this.readers.noteOwn(originOf(principal), principal.memberId, 'digest.read');
    return digest;
  }
}

async function withContacts(
  book: AddressBook,
  events: readonly OwnEvent[],
): Promise<DigestEvent[]> {
  const guestsOf = ({ attendees = [] }: CalendarEvent): string[] => addressKeys(attendees);
  const stored = await book.matching((await mapPaced(events, guestsOf)).flat());
  const addresses = await mapPaced(stored, ({ contact }) =>
    addressKeysOf(contact).map((key) => ({ key, contact })),
  );
  const known = Map.groupBy(addresses.flat(), ({ key }) => key);
  return mapPaced(events, (event) => {
    const attending = guestsOf(event).flatMap((key) => known.get(key) ?? []);
    const contacts = viewsByName([...new Set(attending.map(({ contact }) => contact))]);
    return { ...event, contacts: contacts.map(({ id, name, tags }) => ({ id, name, tags })) };
  });
}
