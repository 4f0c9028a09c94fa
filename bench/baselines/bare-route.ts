import pg from 'pg';
import { offer } from '../stage/remote.ts';
import { POOL_SIZE, serveRoute } from './nest-route.ts';

/** One prepared query by primary key, and a body that is ready. */
const bareRoute = {
  serve(connectionString: string, text: string): Promise<string> {
    const pool = new pg.Pool({ connectionString, max: POOL_SIZE, idleTimeoutMillis: 0 });
    const body = Buffer.from(text);
    return serveRoute(async ({ params }) => {
      const { rowCount } = await pool.query({
        name: 'revision',
        text: 'select revision from baseline.revisions where id = $1',
        values: [params.id],
      });
      if (rowCount !== 1) throw new Error('There is no such connection.');
      return body;
    });
  },
};

export type BareRoute = typeof bareRoute;

offer(bareRoute);
