import type { KeyObject } from 'node:crypto';
import { compactVerify, decodeJwt, decodeProtectedHeader } from 'jose';
import { z } from 'zod';

const assertionSchema = z.object({
  header: z.object({ kid: z.string().optional() }),
  claims: z.object({
    iss: z.string(),
    aud: z.unknown().optional(),
    sub: z.unknown().optional(),
    scope: z.string().catch(''),
    iat: z.int().optional().catch(undefined),
    exp: z.int().optional().catch(undefined),
  }),
});

export type Assertion = z.output<typeof assertionSchema> & { readonly text: string };

/** Says what the assertion claims, without checking any of it. */
export function readAssertion(text: string): Assertion | undefined {
  try {
    const parts = { header: decodeProtectedHeader(text), claims: decodeJwt(text) };
    return { ...assertionSchema.parse(parts), text };
  } catch {
    return undefined;
  }
}

export async function isSignedByOneOf(
  { text, header }: Assertion,
  publicKeys: ReadonlyMap<string, KeyObject>,
): Promise<boolean> {
  const candidates = [...publicKeys].filter(([id]) => id === (header.kid ?? id));
  const results = await Promise.allSettled(
    candidates.map(([, key]) => compactVerify(text, key, { algorithms: ['RS256'] })),
  );
  return results.some(({ status }) => status === 'fulfilled');
}
