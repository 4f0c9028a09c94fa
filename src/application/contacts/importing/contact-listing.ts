import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { endsCursor } from '../../../domain/connection/run.js';
import { blankContact, linkIn } from '../../../domain/contacts/contact.js';
import type { ContactImport, Pass } from '../../../domain/contacts/import.js';
import { addressKeys } from '../../../domain/contacts/match-keys.js';
import { soughtKeys, soughtPhones } from '../../../domain/contacts/match.js';
import { type ImportCounts, merge, sum } from '../../../domain/contacts/merge.js';
import { type Listing, reconcile } from '../../../domain/contacts/reconcile.js';
import { type ProviderAccess, ProviderFailure } from '../../log/ports/provider.js';
import { Transactions } from '../../log/transaction.js';
import { mapPaced, stepPaced } from '../../pace.js';
import { ContactsProvider, type PeoplePage } from '../ports/contacts-provider.js';
import { type AddressBook, Contacts } from '../ports/stores.js';
import { advance, type ImportRun } from './import-run.js';

/** Walks Google's listing a page at a time. Each page commits with the place to go on from. */
@Injectable()
export class ContactListing {
  constructor(
    private readonly transactions: Transactions,
    private readonly provider: ContactsProvider,
  ) {}

  /** Ends with the listing, or where the plan's cap is reached. */
  async list(run: ImportRun, access: ProviderAccess): Promise<void> {
    let from = run.begun;
    if (from.syncToken === null) await this.mendKeys(run);
    for (let restartsLeft = 2; ; restartsLeft -= 1) {
      const walk = { pages: 0 };
      try {
        await this.walk(run, access, from, walk);
        return;
      } catch (error) {
        const isExpired =
          error instanceof ProviderFailure &&
          endsCursor(error.kind, from.syncToken === null ? 0 : from.failures);
        // A page token that has waited since the last import has no error of its own.
        const isStale =
          ProviderFailure.is(error, 'rejected') && from.pass?.pageToken && walk.pages === 0;
        if (restartsLeft === 0 || !(isExpired || isStale)) throw error;
        from = await this.transactions.write(run.origin, (tx) =>
          advance(tx, run, (latest) => ({
            ...latest,
            pass: null,
            syncToken: isExpired ? null : latest.syncToken,
          })),
        );
      }
    }
  }

  /** Or this account's people would miss the contacts that they share only a phone with. */
  private async mendKeys(run: ImportRun): Promise<void> {
    for (let isDone = false; !isDone;) {
      isDone = await this.transactions.write(run.origin, async (tx) => {
        const book = tx.use(Contacts).of(run.begun.memberId);
        await book.lock();
        const lacking = await book.lackingKeys();
        await book.save(lacking);
        return lacking.length === 0;
      });
    }
  }

  private async walk(
    run: ImportRun,
    access: ProviderAccess,
    from: ContactImport,
    walk: { pages: number },
  ): Promise<void> {
    let pass = from.pass ?? { id: randomUUID(), pageToken: null };
    for await (const page of this.provider.people(access, { since: from.syncToken, ...pass })) {
      walk.pages += 1;
      const here = pass;
      const latest = await this.transactions.write(run.origin, (tx) =>
        advance(tx, run, (before, book) => applyPage(book, before, here, page, run.cap)),
      );
      // The same page again means that the cap left some of it for the next import.
      if (!latest.pass || latest.pass === here) return;
      pass = latest.pass;
    }
  }
}

async function applyPage(
  book: AddressBook,
  latest: ContactImport,
  pass: Pass,
  page: PeoplePage,
  cap: number,
): Promise<ContactImport> {
  const { connectionId } = latest;
  const listing = { connectionId, pass: pass.id };
  const stored = await book.matching((await mapPaced(page.changes, soughtKeys)).flat(), {
    connectionId,
    keys: (await mapPaced(page.changes, soughtPhones)).flat(),
  });
  const counted = stored
    .filter(({ seenIn }) => seenIn.includes(pass.id))
    .map(({ contact }) => contact.id);
  const { changed, unchanged, more, ...merged } = await stepPaced(
    merge(
      stored.map(({ contact }) => contact),
      page.changes,
      {
        connectionId,
        room: cap - latest.counts.imported - latest.counts.updated,
        counted: new Set(counted),
        newContact: () => ({ ...blankContact(randomUUID(), 'google'), importedIn: pass.id }),
      },
    ),
  );
  await book.save(changed, listing);
  await book.markSeen(unchanged, listing);

  const counts = sum(latest.counts, merged.counts);
  if (more) return { ...latest, counts, pass };
  if (page.nextPageToken)
    return { ...latest, counts, pass: { ...pass, pageToken: page.nextPageToken } };
  const swept = latest.syncToken === null ? await sweep(book, listing, counts) : counts;
  return { ...latest, counts: swept, pass: null, syncToken: page.syncToken };
}

/** A full listing has no tombstones. */
async function sweep(
  book: AddressBook,
  listing: Listing,
  counts: ImportCounts,
): Promise<ImportCounts> {
  const missing = await book.unseenIn(listing);
  const addresses = await mapPaced(missing, (contact) =>
    addressKeys(linkIn(contact, listing.connectionId)?.emails ?? []),
  );
  const namesakes = (await book.matching(addresses.flat())).map(({ contact }) => contact);
  const { changed, absorbed, unlinked } = await stepPaced(reconcile(missing, namesakes, listing));
  await book.remove(absorbed);
  await book.save(changed, listing);
  const imported = -Math.min(absorbed.length, counts.imported);
  return sum(counts, { imported, updated: absorbed.length, unlinked });
}
