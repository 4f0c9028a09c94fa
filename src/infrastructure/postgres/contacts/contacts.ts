import type { RawBuilder } from 'kysely';
import type {
  AddressBook,
  Contacts,
  StoredContact,
  UnlinkedWith,
} from '../../../application/contacts/ports/stores.js';
import { mapPaced } from '../../../application/pace.js';
import { atRank, everySlice } from '../../../application/paging.js';
import type { Contact } from '../../../domain/contacts/contact.js';
import type { Listing } from '../../../domain/contacts/reconcile.js';
import { NotFound } from '../../../domain/refusal.js';
import type { Keyring } from '../../vault/keyring.js';
import { byteaArray, uuidArray } from '../binary-arrays.js';
import { fragment, type Sql } from '../sql.js';
import { writeInParts } from '../write-in-parts.js';
import { openContact, sealedContact, type SealedContact } from './sealed-contact.js';

interface Row {
  readonly id: string;
  readonly contact: Buffer;
  /** Passes by connection. */
  readonly seen: Readonly<Record<string, string>>;
}

const MENDED_AT_ONCE = 1000;
const REMEMBERED_WRITES = 32;

/** Hides the list from the planner, which would weigh each of thousands, and may then scan the whole book. */
function anyOf(uuids: readonly string[]): RawBuilder<unknown> {
  return fragment`any((select ${uuidArray(uuids)}::uuid[])::uuid[])`;
}

export class PostgresContacts implements Contacts {
  constructor(
    private readonly sql: Sql,
    private readonly keyring: Keyring,
  ) {}

  of(memberId: string): AddressBook {
    return new PostgresAddressBook(this.sql, this.keyring, memberId);
  }
}

class PostgresAddressBook implements AddressBook {
  constructor(
    private readonly sql: Sql,
    private readonly keyring: Keyring,
    private readonly memberId: string,
  ) {}

  lock(): Promise<void> {
    return this.sql.lock(`contacts ${this.memberId}`);
  }

  async get(id: string): Promise<Contact> {
    const [found] = await this.select(fragment`id = ${id}`);
    if (!found || found.contact.dismissed) throw new NotFound('contact');
    return found.contact;
  }

  async all(): Promise<Contact[]> {
    return (await this.select(fragment`true`)).map(({ contact }) => contact);
  }

  async stamp(): Promise<string> {
    const row = await this.sql.maybe<{
      stamp: string;
    }>`select stamp from address_books where member_id = ${this.memberId}`;
    return row?.stamp ?? '';
  }

  async writtenSince(stamp: string): Promise<string[] | null> {
    const writes = await this.sql.all<{ contactIds: string[] }>`
      select case when stamp::text = ${stamp} then '{}' else contact_ids end as contact_ids
      from address_book_writes
      where member_id = ${this.memberId} and number >= (
        select number from address_book_writes where member_id = ${this.memberId} and stamp::text = ${stamp})`;
    return writes.length === 0 ? null : writes.flatMap(({ contactIds }) => contactIds);
  }

  async *inParts(ids: readonly string[] | null): AsyncGenerator<Contact[]> {
    const among = ids ? fragment`id = any(${ids})` : fragment`true`;
    const slices = everySlice(
      ({ after, size }) =>
        this.select(fragment`${among} and id > ${(after ?? atRank(0)).tie}`, size),
      ({ contact }) => ({ rank: 0, tie: contact.id }),
    );
    for await (const stored of slices) yield stored.map(({ contact }) => contact);
  }

  async countManual(): Promise<number> {
    const { count } = await this.sql.one<{ count: number }>`
      select count(*)::integer from contacts where member_id = ${this.memberId} and not imported`;
    return count;
  }

  async matching(keys: readonly string[], also?: UnlinkedWith): Promise<StoredContact[]> {
    // Separate statements, so that no plan depends on statistics that an import has just outgrown.
    const [ids, others] = [await this.idsWith(keys), await this.idsWith(also?.keys ?? [])];
    if (ids.length + others.length === 0) return [];
    return this.select(fragment`
      id = any(${[...ids, ...others]})
      and (id = any(${ids}) or seen->>${also?.connectionId ?? ''}::text is null)`);
  }

  async unseenIn({ connectionId, pass }: Listing): Promise<Contact[]> {
    const unseen = await this.select(fragment`seen->>${connectionId}::text <> ${pass}`);
    return unseen.map(({ contact }) => contact);
  }

  async lackingKeys(): Promise<Contact[]> {
    const lacking = await this.select(fragment`lacks_keys`, MENDED_AT_ONCE);
    return lacking.map(({ contact }) => contact);
  }

  async save(contacts: readonly Contact[], seenIn?: Listing): Promise<void> {
    if (contacts.length === 0) return;
    const key = await this.keyring.of(this.memberId);
    await writeInParts(
      contacts,
      (contact) => sealedContact(key, contact, seenIn),
      (rows) => this.write(rows),
    );
    await this.restamp(contacts.map(({ id }) => id));
  }

  async markSeen(ids: readonly string[], { connectionId, pass }: Listing): Promise<void> {
    await this.sql.run`
      update contacts set seen = seen || jsonb_build_object(${connectionId}::text, ${pass}::text)
      where member_id = ${this.memberId} and id = any(${ids}) and seen->>${connectionId}::text <> ${pass}`;
  }

  async remove(ids: readonly string[]): Promise<void> {
    await this.sql
      .run`delete from contacts where member_id = ${this.memberId} and id = any(${ids})`;
    await this.removeKeys(ids);
    if (ids.length > 0) await this.restamp(ids);
  }

  private async write(rows: readonly SealedContact[]): Promise<void> {
    const ids = rows.map(({ id }) => id);
    await this.sql.run`
      insert into contacts (tenant_id, member_id, id, contact, imported, seen)
      select current_tenant(), ${this.memberId}, id, contact, imported, seen::jsonb
      from unnest(
        ${ids}::uuid[],
        ${byteaArray(rows.map(({ box }) => box))}::bytea[],
        ${rows.map(({ isImported }) => isImported)}::boolean[],
        ${rows.map(({ seen }) => seen)}::text[]
      ) as saved (id, contact, imported, seen)
      on conflict (tenant_id, member_id, id) do update
      set contact = excluded.contact, imported = excluded.imported, lacks_keys = false, seen = (
        select coalesce(jsonb_object_agg(key, coalesce(value, contacts.seen->>key)), '{}')
        from jsonb_each_text(excluded.seen))`;
    await this.removeKeys(ids);
    await this.sql.run`
      insert into contact_keys (tenant_id, member_id, contact_id, key)
      select current_tenant(), ${this.memberId}, *
      from unnest(
        ${uuidArray(rows.flatMap(({ id, keys }) => keys.map(() => id)))}::uuid[],
        ${uuidArray(rows.flatMap(({ keys }) => keys))}::uuid[])`;
  }

  private async idsWith(keys: readonly string[]): Promise<string[]> {
    if (keys.length === 0) return [];
    const key = await this.keyring.of(this.memberId);
    const hashes = await mapPaced(new Set(keys), (text) => key.fingerprint(text));
    const found = await this.sql.all<{ contactId: string }>`
      select distinct contact_id from contact_keys
      where member_id = ${this.memberId} and key = ${anyOf(hashes)}`;
    return found.map(({ contactId }) => contactId);
  }

  private async removeKeys(ids: readonly string[]): Promise<void> {
    await this.sql.run`delete from contact_keys where contact_id = ${anyOf(ids)}`;
  }

  private async restamp(ids: readonly string[]): Promise<void> {
    await this.sql.run`
      with book as (
        insert into address_books (tenant_id, member_id, stamp)
        select tenant_id, id, gen_random_uuid() from members where id = ${this.memberId}
        on conflict (tenant_id, member_id) do update set stamp = excluded.stamp, writes = address_books.writes + 1
        returning *
      ), forgotten as (
        delete from address_book_writes
        where member_id = ${this.memberId} and number <= (select writes from book) - ${REMEMBERED_WRITES})
      insert into address_book_writes (tenant_id, member_id, number, stamp, contact_ids)
      select tenant_id, member_id, writes, stamp, ${ids} from book`;
  }

  private async select(
    condition: RawBuilder<unknown>,
    limit: number | null = null,
  ): Promise<StoredContact[]> {
    const key = await this.keyring.of(this.memberId);
    const rows = await this.sql.all<Row>`
      select id, contact, seen from contacts
      where member_id = ${this.memberId} and ${condition} order by id limit ${limit}`;
    return mapPaced(rows, ({ id, contact, seen }) => ({
      contact: openContact(key, id, contact, Object.keys(seen)),
      seenIn: Object.values(seen),
    }));
  }
}
