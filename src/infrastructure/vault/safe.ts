import type { Sql } from '../postgres/sql.js';
import { BuiltinVault } from './builtin-vault.js';
import type { Sealer, SecretBinding } from './sealer.js';
import { Secrets } from './secrets.js';
import { SupabaseVault } from './supabase-vault.js';
import type { Vault } from './vault.js';

export const VAULTS = {
  builtin: (sql: Sql): Vault => new BuiltinVault(sql),
  supabase: (sql: Sql, tenantId: string): Vault => new SupabaseVault(sql, tenantId),
};

export type VaultName = keyof typeof VAULTS;

/** What the routine `found_secret` gives. */
export interface FoundSecret {
  readonly secretId: string | null;
  readonly sealed: Buffer | null;
}

/** The deployment's choice of Vault and master key. */
export class Safe {
  constructor(
    readonly vault: VaultName,
    readonly sealer: Sealer,
  ) {}

  within({ sql, tenantId }: { sql: Sql; tenantId: string }): Secrets {
    return new Secrets(sql, tenantId, VAULTS[this.vault](sql, tenantId), this.sealer);
  }

  /** Outside any transaction. Null if the owner has no secret, or it has been destroyed meanwhile. */
  async open(
    sql: Sql,
    binding: SecretBinding,
    { secretId, sealed }: FoundSecret,
  ): Promise<Buffer | null> {
    if (sealed) return this.sealer.open(sealed, binding);
    if (!secretId) return null;
    const box = (await VAULTS[this.vault](sql, binding.tenantId).read([secretId])).get(secretId);
    return box ? this.sealer.open(box, binding) : null;
  }
}
