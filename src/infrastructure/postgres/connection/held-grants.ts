import { HeldGrants } from '../../../application/connection/ports/held-grants.js';
import type { Credential } from '../../../application/connection/ports/oauth-provider.js';
import type { HeldGrant } from '../../../application/connection/ports/stores.js';
import type { FoundSecret, Safe } from '../../vault/safe.js';
import type { Database } from '../database.js';
import { LostRace, retryingRaces } from '../lost-race.js';

type Row = Omit<HeldGrant, 'credential'> & Omit<Credential, 'secret'> & FoundSecret;

export class PostgresHeldGrants extends HeldGrants {
  constructor(
    private readonly database: Database,
    private readonly safe: Safe,
  ) {
    super();
  }

  find(tenantId: string, ref: string): Promise<HeldGrant | null> {
    return retryingRaces(() => this.read(tenantId, ref));
  }

  private async read(tenantId: string, ref: string): Promise<HeldGrant | null> {
    const row = await this.database.statement(
      tenantId,
      (sql) => sql.maybe<Row>`
        select ref, connection_id, rotations, retired_at, address_key, subject_key, expires_at,
          provider, client_id, kind, secret_id, sealed
        from (select (held).*, secret_id, sealed from grantkeeper.held_grant(${tenantId}, ${ref})) as found`,
    );
    if (!row) return null;
    const { provider, clientId, kind, secretId, sealed, ...grant } = row;
    const binding = { tenantId, ownerId: ref };
    const secret = await this.safe.open(this.database, binding, { secretId, sealed });
    if (!secret) throw new LostRace(`The secret of grant ${ref} is not in the Vault.`);
    return { ...grant, credential: { provider, clientId, kind, secret: secret.toString() } };
  }
}
