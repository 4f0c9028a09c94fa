import { parsePhoneNumberFromString } from 'libphonenumber-js';
import { normalAddress } from '../address.js';
import type { Birthday } from './birthday.js';
import { type Contact, detailsOf, sourcesOf } from './contact.js';

// A contact is stored under keys and found by them. A missing value has none, so it matches nothing.

const FEWEST_DIGITS = 5;

export function resourceKey(resourceName: string): string {
  return `resource ${resourceName}`;
}

export function addressKeys(emails: readonly (string | null)[]): string[] {
  const addresses = emails.map((email) => normalAddress(email ?? '')).filter(Boolean);
  return addresses.map((address) => `address ${address}`);
}

export function birthdayKey({ month, day }: Pick<Birthday, 'month' | 'day'>): string {
  return `birthday ${month ?? ''} ${day ?? ''}`;
}

export function addressKeysOf(contact: Contact): string[] {
  return addressKeys([
    detailsOf(contact).email,
    ...sourcesOf(contact).flatMap(({ emails }) => emails),
  ]);
}

export function keysOf(contact: Contact): string[] {
  const { phone, birthday } = detailsOf(contact);
  const { links, former } = contact;
  const phones = [phone, ...links.flatMap((link) => link.phones)];
  const keys = [
    ...[...links, ...(former ? [former] : [])].map(({ resourceName }) => resourceKey(resourceName)),
    ...addressKeysOf(contact),
    ...[...new Set(phones)].flatMap((number) => (number ? phoneKeys(number, 'stored') : [])),
    ...(birthday?.day ? [birthdayKey(birthday)] : []),
  ];
  return [...new Set(keys)];
}

/**
 * Two numbers with a country code match in E.164. One without matches the digits that would be
 * dialled at home. So the same national digits in two countries are no match.
 */
export function phoneKeys(phone: string, side: 'stored' | 'sought'): string[] {
  const written = phone.normalize('NFKC').replace(/^[^\d+]*00/, '+');
  const parsed = parsePhoneNumberFromString(written.replace(/^\(\+/, '+'));
  if (!parsed) {
    const digits = digitsOf(written);
    if (digits.length < FEWEST_DIGITS) return [];
    return side === 'stored' ? [`bare ${digits}`] : [`bare ${digits}`, `at-home ${digits}`];
  }
  const short = [parsed.formatNational(), parsed.nationalNumber, parsed.number].map(digitsOf);
  const kind = side === 'stored' ? 'at-home' : 'bare';
  return [`phone ${parsed.number}`, ...short.map((digits) => `${kind} ${digits}`)];
}

export function digitsOf(text: string): string {
  return text.replace(/\D/g, '');
}
