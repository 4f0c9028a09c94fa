import {
  Directory,
  type FoundCaller,
  type SessionHolder,
  type TenantFilter,
} from '../../../application/access/ports/directory.js';
import type { Slice } from '../../../application/paging.js';
import type { Tenant, TenantHealth } from '../../../domain/access/tenant.js';
import { Batcher } from '../batcher.js';
import { JointRoutine } from '../joint-routine.js';
import type { Lookups } from '../lookups.js';
import { fragment, type Sql } from '../sql.js';
import { tokenHash } from './token-hash.js';

interface CallerQuestion {
  readonly token: string;
  readonly now: Date;
  readonly connectionId: string | null;
}

/** Each answer comes from a SECURITY DEFINER function that gives no more than was asked. */
export class PostgresDirectory extends Directory {
  private readonly callers = new Batcher<CallerQuestion, FoundCaller>(async (questions) => {
    const [row] = await this.lookups.all<{ found: FoundCaller[] }>(
      'select grantkeeper.find_callers($1, $2, $3) as found',
      [
        questions.map(({ token }) => tokenHash(token)),
        questions.map(({ connectionId }) => connectionId),
        questions.at(-1)?.now.toISOString(),
      ],
    );
    if (row?.found.length !== questions.length) throw new Error('Not every caller was looked up.');
    return row.found;
  });

  private readonly keyUses: JointRoutine<object>;

  constructor(
    private readonly sql: Sql,
    private readonly lookups: Lookups,
  ) {
    super();
    this.keyUses = new JointRoutine(lookups, 'note_key_use', ['uuid', 'uuid', 'timestamptz']);
  }

  caller(token: string, now: Date, connectionId: string | null): Promise<FoundCaller> {
    return this.callers.ask({ token, now, connectionId });
  }

  async noteKeyUse(tenantId: string, keyId: string, at: Date): Promise<void> {
    await this.keyUses.call(tenantId, keyId, at);
  }

  memberByLink(link: string, now: Date): Promise<SessionHolder | null> {
    return this.sql.maybe`
      select 'member' as kind, * from grantkeeper.find_member(null, ${tokenHash(link)}, ${now})`;
  }

  tenants({ after, size }: Slice, filter?: TenantFilter): Promise<Tenant[]> {
    const slice = fragment`${after && new Date(after.rank)}, ${after?.tie}, ${size}`;
    const source = filter
      ? fragment`grantkeeper.tenants_by_health(${filter.broken}, ${filter.search}, ${slice})`
      : fragment`grantkeeper.list_tenants(${slice})`;
    return this.sql.all`
      select tenant_id as id, name, time_zone, plan, limit_overrides, google_sign_in,
             sign_in_domains, created_at
      from ${source}`;
  }

  async healthOf(tenantIds: readonly string[]): Promise<Map<string, TenantHealth>> {
    const rows = await this.sql.all<TenantHealth & { tenantId: string }>`
      select * from grantkeeper.tenant_health(${tenantIds})`;
    return new Map(rows.map(({ tenantId, ...health }) => [tenantId, health]));
  }
}
