import type {
  GrantState,
  HeldGrant,
  NewGrant,
  StoredGrants,
} from '../../../application/connection/ports/stores.js';
import type { Secrets } from '../../vault/secrets.js';
import type { Sql } from '../sql.js';

export class PostgresStoredGrants implements StoredGrants {
  constructor(
    private readonly sql: Sql,
    private readonly secrets: Secrets,
  ) {}

  state(ref: string): Promise<(GrantState & Pick<HeldGrant, 'rotations'>) | null> {
    return this.sql
      .maybe`select ref, connection_id, rotations, retired_at from grants where ref = ${ref}`;
  }

  async add({ ref, credential, ...grant }: NewGrant): Promise<void> {
    await this.secrets.add(ref, Buffer.from(credential.secret));
    await this.sql.run`
      insert into grants (tenant_id, ref, connection_id, provider, client_id, kind,
                          address_key, subject_key, expires_at, retired_at)
      values (current_tenant(), ${ref}, ${grant.connectionId},
              ${credential.provider}, ${credential.clientId}, ${credential.kind},
              ${grant.addressKey}, ${grant.subjectKey}, ${grant.expiresAt}, ${grant.retiredAt})`;
  }

  async rotate(ref: string, secret: string): Promise<void> {
    await this.sql.run`update grants set rotations = rotations + 1 where ref = ${ref}`;
    await this.secrets.replace(ref, Buffer.from(secret));
  }

  async retire(ref: string, at: Date): Promise<void> {
    await this.sql.run`update grants set retired_at = ${at} where ref = ${ref}`;
  }

  async erase(ref: string): Promise<boolean> {
    const erased = await this.sql.run`delete from grants where ref = ${ref}`;
    await this.secrets.destroy([ref]);
    return erased > 0;
  }
}
