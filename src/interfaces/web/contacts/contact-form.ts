import type { ContactView } from '../../../domain/contacts/contact.js';
import { typed, type Form } from '../frame/form.js';

const FIELDS = ['name', 'email', 'phone', 'day', 'month', 'year', 'text', 'tags', 'notes'] as const;
const BIRTHDAY = ['day', 'month', 'year', 'text'] as const;

type FormField = (typeof FIELDS)[number];

/** Each field also has a hidden twin with what the page showed. */
function twinOf(field: string): string {
  return `was-${field}`;
}

export function formOf(contact: ContactView | null): Form {
  const values = { ...contact, ...contact?.birthday, tags: contact?.tags.join(', ') };
  return Object.fromEntries(
    FIELDS.flatMap((field) =>
      [field, twinOf(field)].map((name) => [name, String(values[field] ?? '')]),
    ),
  );
}

export function twinsIn(form: Form): [name: string, value: string][] {
  return FIELDS.map((field) => [twinOf(field), typed(form, twinOf(field))]);
}

/** Only what was changed on the page. An import may have changed the rest since it was shown. */
export function editIn(form: Form): object {
  const value = (name: string): string => typed(form, name).replaceAll('\r\n', '\n').trim();
  // A browser drops the line ends from a one-line field.
  const flat = (name: string): string => value(name).replaceAll('\n', '');
  const isChanged = (field: FormField): boolean =>
    field === 'notes' ? value(field) !== value(twinOf(field)) : flat(field) !== flat(twinOf(field));
  const part = (field: FormField): number | string | null =>
    /^\d+$/.test(value(field)) ? Number(value(field)) : value(field) || null;
  const texts = (['name', 'email', 'phone', 'notes'] as const).filter(isChanged);
  return {
    ...Object.fromEntries(texts.map((field) => [field, value(field)])),
    ...(isChanged('tags') && {
      tags: value('tags')
        .split(',')
        .map((tag) => tag.trim())
        .filter(Boolean),
    }),
    ...(BIRTHDAY.some(isChanged) && {
      birthday: { day: part('day'), month: part('month'), year: part('year'), text: value('text') },
    }),
  };
}
