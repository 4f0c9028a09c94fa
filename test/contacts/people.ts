export const LIST = 'people.people.connections.list';

interface Sketch {
  name?: string | null;
  email?: string | null;
  /** In E.164. */
  phone?: string | null;
}

/** A person as Google has them. */
export function person(id: string, { name, email, phone }: Sketch, more: object = {}): any {
  return {
    resourceName: `people/${id}`,
    ...(name && { names: [{ displayName: name }] }),
    ...(email && { emailAddresses: [{ value: email }] }),
    ...(phone && { phoneNumbers: [{ value: phone, canonicalForm: phone }] }),
    ...more,
  };
}

export const FREE_TO_IMPORT = { limits: { contactImportsPer5Minutes: 1000 } };
