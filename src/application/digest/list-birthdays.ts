import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { requireMember } from '../../domain/access/permissions.js';
import { originOf, type Principal } from '../../domain/access/principal.js';
import { birthdaysOn } from '../../domain/contacts/birthday.js';
import type { ContactView } from '../../domain/contacts/contact.js';
import { birthdayKey } from '../../domain/contacts/match-keys.js';
import { viewsByName } from '../../domain/contacts/search.js';
import { dayOf, readDay } from '../../domain/time.js';
import { Members, TenantRecord } from '../access/ports/stores.js';
import { Contacts } from '../contacts/ports/stores.js';
import { Readers } from '../log/readers.js';
import { Transactions, type Transaction } from '../log/transaction.js';

export interface Birthdays {
  readonly date: string;
  readonly timeZone: string;
  readonly birthdays: readonly Pick<ContactView, 'id' | 'name'>[];
}

/** The part of a digest that needs no calendar. */
export class ListBirthdays extends Query<Birthdays> {
  /** @param date Default: today, in the member's zone. */
  constructor(
    readonly principal: Principal,
    readonly date?: string,
  ) {
    super();
  }
}

@QueryHandler(ListBirthdays)
export class ListBirthdaysHandler implements IQueryHandler<ListBirthdays> {
  constructor(
    private readonly transactions: Transactions,
    private readonly readers: Readers,
  ) {}

  async execute({ principal, date }: ListBirthdays): Promise<Birthdays> {
    requireMember(principal);
    const birthdays = await this.transactions.read(originOf(principal), (tx) =>
      birthdaysOf(tx, principal.memberId, date),
    );
    await this.readers.noteOwn(originOf(principal), principal.memberId, 'digest.read');
    return birthdays;
  }
}

export async function birthdaysOf(
  tx: Transaction,
  memberId: string,
  asked: string | undefined,
): Promise<Birthdays> {
  const timeZone =
    (await tx.use(Members).get(memberId)).timeZone ?? (await tx.use(TenantRecord).get()).timeZone;
  const date = asked === undefined ? dayOf(tx.now(), timeZone) : readDay('date', asked);
  const stored = await tx.use(Contacts).of(memberId).matching(birthdaysOn(date).map(birthdayKey));
  const birthdays = viewsByName(stored.map(({ contact }) => contact)).map(({ id, name }) => ({
    id,
    name,
  }));
  return { date: date.toString(), timeZone, birthdays };
}
