import type { Feeds } from '../../../application/ports/booking-stores.js';
import { tokenHash } from '../access/token-hash.js';
import type { Sql } from '../sql.js';

export class PostgresFeeds implements Feeds {
  constructor(private readonly sql: Sql) {}

  async since(connectionId: string): Promise<Date | null> {
    const row = await this.sql.maybe<{ createdAt: Date }>`
      select created_at from feeds where connection_id = ${connectionId}`;
    return row?.createdAt ?? null;
  }

  async open(connectionId: string, token: string, now: Date): Promise<void> {
    await this.sql.run`
      insert into feeds (tenant_id, connection_id, token_hash, created_at)
      values (current_tenant(), ${connectionId}, ${tokenHash(token)}, ${now})
      on conflict (tenant_id, connection_id) do update
        set token_hash = excluded.token_hash, created_at = excluded.created_at`;
  }

  async end(connectionId: string): Promise<boolean> {
    return (await this.sql.run`delete from feeds where connection_id = ${connectionId}`) > 0;
  }
}
