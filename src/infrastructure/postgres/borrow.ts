import type pg from 'pg';
import { outageOf } from './outage.js';

/** Lends a connection of the pool, and closes it afterwards if it has broken or stopped answering. */
export async function borrow<T>(
  pool: pg.Pool,
  work: (client: pg.PoolClient) => Promise<T>,
): Promise<T> {
  const client = await pool.connect();
  let isBroken = false;
  const onError = (): void => void (isBroken = true);
  client.on('error', onError);
  try {
    return await work(client);
  } catch (error) {
    isBroken ||= outageOf(error) !== null;
    throw error;
  } finally {
    client.off('error', onError).release(isBroken);
  }
}
