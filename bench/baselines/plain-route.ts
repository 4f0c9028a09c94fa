import { EntitySchema, MikroORM } from '@mikro-orm/postgresql';
import { DataKey } from '../product/domain.js';
import { offer } from '../stage/remote.ts';
import { POOL_SIZE, serveRoute } from './nest-route.ts';

interface EventRow {
  eventKey: string;
  connectionId: string;
  generation: string;
  startsAt: Date;
  endsAt: Date;
  event: Buffer;
}

const EVENT = new EntitySchema<EventRow>({
  name: 'Event',
  schema: 'baseline',
  tableName: 'events',
  properties: {
    eventKey: { type: 'uuid', primary: true },
    connectionId: { type: 'uuid' },
    generation: { type: 'uuid' },
    startsAt: { type: 'datetime' },
    endsAt: { type: 'datetime' },
    event: { type: 'blob' },
  },
});

/** The ORM in a transaction, decrypt, serialise. It checks no credential and looks up no key. */
const plainRoute = {
  async serve(
    clientUrl: string,
    keyHex: string,
    tenantOfConnection: Record<string, string>,
  ): Promise<string> {
    const key = new DataKey(Buffer.from(keyHex, 'hex'));
    const orm = await MikroORM.init({
      clientUrl,
      entities: [EVENT],
      ensureDatabase: false,
      pool: { max: POOL_SIZE, idleTimeoutMillis: 0 },
    });

    return serveRoute(async ({ params: { id }, query: { from, to } }) => {
      const rows = await orm.em.fork().transactional(async (em) => {
        await em.execute(`select set_config('grantkeeper.tenant_id', ?, true)`, [
          tenantOfConnection[id],
        ]);
        return em.find(
          EVENT,
          {
            connectionId: id,
            generation: id,
            startsAt: { $lt: new Date(to) },
            endsAt: { $gt: new Date(from) },
          },
          // Tracked rows would be compared for changes at the commit, which a read does not need.
          { orderBy: { startsAt: 'asc', eventKey: 'asc' }, disableIdentityMap: true },
        );
      });
      const items = rows.map(({ event }): unknown => JSON.parse(key.decrypt(event, 'event')));
      return JSON.stringify({ items });
    });
  },
};

export type PlainRoute = typeof plainRoute;

offer(plainRoute);
