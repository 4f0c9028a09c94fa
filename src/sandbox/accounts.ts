import { createHash } from 'node:crypto';
import { z } from 'zod';
import { InvalidInput } from './invalid-input.js';
import { timeZoneSchema } from './time-zone.js';

export const accountInputSchema = z.strictObject({
  email: z.string().regex(/^[^\s@]+@[^\s@]+$/, 'expected an email address'),
  name: z.string().optional(),
  timeZone: timeZoneSchema.default('UTC'),
  emailVerified: z.boolean().default(true),
  hd: z.string().min(1).optional(),
  sub: z.string().min(1).optional(),
  githubEmailPublic: z.boolean().default(false),
});

export type AccountInput = z.input<typeof accountInputSchema>;

export interface Account extends Readonly<z.output<typeof accountInputSchema>> {
  readonly kind: 'user' | 'service';
  readonly sub: string;
  readonly githubId: number;
  readonly githubLogin: string;
}

export class Accounts {
  private readonly byEmail = new Map<string, Account>();

  add(input: z.output<typeof accountInputSchema>, kind: Account['kind'] = 'user'): Account {
    if (this.byEmail.has(input.email.toLowerCase())) {
      throw new InvalidInput(`${input.email} already has an account.`);
    }
    const account = {
      ...input,
      kind,
      sub: input.sub ?? subjectOf(input.email),
      githubId: hashOf(input.email).readUInt32BE() + 1,
      githubLogin: this.freeLogin(input.email),
    };
    this.byEmail.set(input.email.toLowerCase(), account);
    return account;
  }

  /** Like `get` and `all`, this knows users only, since a service account cannot sign in. */
  find(email: string): Account | undefined {
    const account = this.byEmail.get(email.toLowerCase());
    return account?.kind === 'user' ? account : undefined;
  }

  get(email: string): Account {
    const account = this.find(email);
    if (!account) throw new InvalidInput(`${email} has no account. Create it with addAccount.`);
    return account;
  }

  getOfAnyKind(email: string): Account {
    return this.byEmail.get(email.toLowerCase()) ?? this.get(email);
  }

  all(): Account[] {
    return [...this.byEmail.values()].filter(({ kind }) => kind === 'user');
  }

  private freeLogin(email: string): string {
    const name = email
      .toLowerCase()
      .replace(/@.*/, '')
      .replace(/[^a-z\d]+/g, '-');
    const taken = new Set(this.all().map(({ githubLogin }) => githubLogin));
    let login = name;
    for (let number = 2; taken.has(login); number += 1) login = `${name}-${number}`;
    return login;
  }
}

/** 21 digits, like Google's. */
function subjectOf(email: string): string {
  return `1${hashOf(email).readBigUInt64BE().toString().padStart(20, '0')}`;
}

/** Ids are derived from the address, so that they survive a restart. */
function hashOf(email: string): Buffer {
  return createHash('sha256').update(email.toLowerCase()).digest();
}
