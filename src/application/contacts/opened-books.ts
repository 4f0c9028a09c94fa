import { byName, listed, type Listed } from '../../domain/contacts/search.js';
import type { Origin } from '../../domain/log/origin.js';
import { FairCache } from '../fair-cache.js';
import { InFlight } from '../in-flight.js';
import type { Transactions } from '../log/transaction.js';
import { mapPaced, mergePaced, sortPaced } from '../pace.js';
import { type AddressBook, Contacts } from './ports/stores.js';

const MAX_BYTES = 96 * 1024 * 1024;
/** What a contact takes beside its text, which it holds twice. */
const BYTES_EACH = 500;

interface OpenedBook {
  readonly stamp: string;
  readonly byName: readonly Listed[];
  readonly bytes: number;
}

/**
 * The database can neither search nor sort what it cannot read, so a process keeps the contacts that
 * it has opened, in order. They are given out only under a stamp that is still current.
 */
export class OpenedBooks {
  private readonly books = new FairCache<OpenedBook>({
    size: MAX_BYTES,
    share: MAX_BYTES / 2,
    sizeOf: ({ bytes }) => bytes,
  });
  private readonly opening = new InFlight<OpenedBook>();

  constructor(private readonly transactions: Transactions) {}

  async of(origin: Origin, memberId: string): Promise<readonly Listed[]> {
    const within = <T>(work: (book: AddressBook) => Promise<T>): Promise<T> =>
      this.transactions.read(origin, (tx) => work(tx.use(Contacts).of(memberId)));
    const stamp = await within((book) => book.stamp());
    const known = this.books.get(origin.tenantId, memberId);
    if (known?.stamp === stamp) return known.byName;
    const opened = await this.opening.ask(`${origin.tenantId} ${memberId} ${stamp}`, () =>
      within((book) => reopen(book, known)),
    );
    this.books.set(origin.tenantId, memberId, opened);
    return opened.byName;
  }
}

/** Only what has changed is decrypted and sorted again. */
async function reopen(book: AddressBook, known: OpenedBook | undefined): Promise<OpenedBook> {
  const written = known ? await book.writtenSince(known.stamp) : null;
  const before = written && known ? known : { byName: [], bytes: BYTES_EACH };

  const fresh: Listed[] = [];
  for await (const contacts of book.inParts(written))
    fresh.push(...(await mapPaced(contacts, listed)).filter((entry) => entry !== null));
  const isWritten = new Set(written);
  const gone = before.byName.filter(({ view }) => isWritten.has(view.id));
  const kept =
    gone.length === 0 ? before.byName : before.byName.filter(({ view }) => !isWritten.has(view.id));

  return {
    stamp: await book.stamp(),
    byName: await mergePaced(kept, await sortPaced(fresh, byName), byName),
    bytes: before.bytes - bytesOf(gone) + bytesOf(fresh),
  };
}

function bytesOf(entries: readonly Listed[]): number {
  return entries.reduce((sum, { text }) => sum + BYTES_EACH + 2 * text.length, 0);
}
