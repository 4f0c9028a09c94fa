import type { Account } from '../accounts.js';
import type { Clock } from '../clock.js';
import { AddressBook } from './address-book.js';

export class AddressBooks {
  private readonly byAccount = new Map<Account, AddressBook>();

  constructor(private readonly clock: Clock) {}

  of(account: Account): AddressBook {
    const book = this.byAccount.get(account) ?? new AddressBook(this.clock);
    this.byAccount.set(account, book);
    return book;
  }
}
