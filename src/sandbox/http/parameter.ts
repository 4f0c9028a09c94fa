import { z } from 'zod';
import type { Call } from './endpoint.js';

const bodySchema = z.looseObject({});

/** From the form, the JSON body or the query, whichever has it. */
export function parameter(call: Call, name: string): string | undefined {
  return call.form.get(name) ?? jsonField(call, name) ?? call.query.get(name) ?? undefined;
}

export function jsonField({ json }: Call, name: string): string | undefined {
  const value = json === undefined ? undefined : bodySchema.safeParse(json).data?.[name];
  return typeof value === 'string' ? value : undefined;
}
