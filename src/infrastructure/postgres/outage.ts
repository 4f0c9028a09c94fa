import { Unavailable } from '../../domain/refusal.js';
import { sqlStateOf } from './lost-race.js';

/** SQLSTATEs of a lost connection, a shutdown, a timeout, exhausted resources and a standby; then the network's. */
const OUTAGE_CODE =
  /^(08...|57P0[1-5]|57014|55P03|25P03|53...|25006|E(CONN|PIPE|TIMEDOUT|HOST|NET|NOTFOUND|AI_AGAIN|NOENT).*)$/;

/** node-postgres has no codes for these. */
const OUTAGE_MESSAGE =
  /Connection terminated|timeout exceeded when trying to connect|Query read timeout|is not queryable|timeout expired/;

/** Turns a failure to reach the database into a refusal, and lets any other error pass. */
export function rethrowOutage(error: unknown): never {
  const isOutage = OUTAGE_CODE.test(sqlStateOf(error)) || OUTAGE_MESSAGE.test(String(error));
  throw isOutage ? new Unavailable(sqlStateOf(error) || 'no answer') : error;
}
