import { MikroORM, type Options } from '@mikro-orm/postgresql';
import pg from 'pg';
import { OperatorError } from '../operator-error.js';
import { ENTITIES } from './access/entities.js';

export const SCHEMA = 'grantkeeper';

/** @param variable Where the URL came from, for the error message. */
export async function connectOrm(
  url: string,
  variable: string,
  options: Partial<Options> = {},
  onPoolCreated?: (pool: pg.Pool) => void,
): Promise<MikroORM> {
  const types = new pg.TypeOverrides();
  // Positions and counts are bigint, and stay far below 2^53.
  types.setTypeParser(pg.types.builtins.INT8, Number);

  const orm = await MikroORM.init({
    entities: ENTITIES,
    // The driver reads the URL itself, which keeps sslmode and its like. The ORM needs the name
    // too, since its migrator tries to create a database by that name if it finds none.
    dbName: new pg.Client(url).database,
    driverOptions: {
      connectionString: url,
      application_name: 'grantkeeper',
      connectionTimeoutMillis: 5000,
      types,
      onPoolCreated,
    },
    ensureDatabase: false,
    disableIdentityMap: true,
    logger: () => undefined,
    ...options,
  });
  try {
    await orm.em.getConnection().execute('select 1');
    return orm;
  } catch (error) {
    await orm.close(true);
    const { message, code = '' } = error as NodeJS.ErrnoException;
    throw new OperatorError(`Cannot reach PostgreSQL through ${variable}: ${message || code}.`);
  }
}
