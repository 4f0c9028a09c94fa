import type { OpenedChannel } from '../../../application/calendar/ports/calendar-provider.js';
import type { Channels } from '../../../application/calendar/ports/stores.js';
import type { Channel, Ping } from '../../../domain/calendar/channel.js';
import { tokenHash } from '../access/token-hash.js';
import { fragment, type Sql } from '../sql.js';

const CHANNEL = fragment`id, sync_id, address, resource_id, opened_at, expires_at, last_message`;

export class PostgresChannels implements Channels {
  constructor(private readonly sql: Sql) {}

  find(id: string): Promise<Channel | null> {
    return this.sql.maybe`select ${CHANNEL} from push_channels where id = ${id}`;
  }

  of(grantRef: string): Promise<Channel[]> {
    return this.sql.all`select ${CHANNEL} from push_channels where grant_ref = ${grantRef}`;
  }

  async add(
    grantRef: string,
    { id, syncId, address, openedAt }: Channel,
    token: string,
  ): Promise<void> {
    await this.sql.run`
      insert into push_channels (tenant_id, id, grant_ref, sync_id, address, token_hash, opened_at)
      values (current_tenant(), ${id}, ${grantRef}, ${syncId}, ${address}, ${tokenHash(token)}, ${openedAt})`;
  }

  async confirm(id: string, { resourceId, expiresAt }: OpenedChannel): Promise<boolean> {
    const confirmed = await this.sql.run`
      update push_channels set resource_id = ${resourceId}, expires_at = ${expiresAt} where id = ${id}`;
    return confirmed > 0;
  }

  async notePing(id: string, { resourceId, message }: Ping): Promise<boolean> {
    const noted = await this.sql.run`
      update push_channels set last_message = ${message}, resource_id = ${resourceId}
      where id = ${id} and last_message < ${message}`;
    return noted > 0;
  }

  async remove(id: string): Promise<void> {
    await this.sql.run`delete from push_channels where id = ${id}`;
  }
}
