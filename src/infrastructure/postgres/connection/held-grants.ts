import { HeldGrants } from '../../../application/connection/ports/held-grants.js';
import type { Credential } from '../../../application/connection/ports/oauth-provider.js';
import type { HeldGrant } from '../../../application/connection/ports/stores.js';
import type { FoundSecret, Safe } from '../../vault/safe.js';
import type { Database } from '../database.js';
import { JointRoutine } from '../joint-routine.js';
import { LostRace, retryingRaces } from '../lost-race.js';

type Row = Omit<HeldGrant, 'credential'> & Omit<Credential, 'secret'> & FoundSecret;

export class PostgresHeldGrants extends HeldGrants {
  private readonly held: JointRoutine<Row>;

  constructor(
    private readonly database: Database,
    private readonly safe: Safe,
  ) {
    super();
    this.held = new JointRoutine(database, 'held_grant', ['uuid', 'uuid']);
  }

  find(tenantId: string, ref: string): Promise<HeldGrant | null> {
    return retryingRaces(() => this.read(tenantId, ref));
  }

  private async read(tenantId: string, ref: string): Promise<HeldGrant | null> {
    const [row] = await this.held.call(tenantId, ref);
    if (!row) return null;
    const { provider, clientId, kind, secretId, sealed, ...grant } = row;
    const binding = { tenantId, ownerId: ref };
    const secret = await this.safe.open(this.database.sql, binding, { secretId, sealed });
    if (!secret) throw new LostRace(`The secret of grant ${ref} is not in the Vault.`);
    return { ...grant, credential: { provider, clientId, kind, secret: secret.toString() } };
  }
}
