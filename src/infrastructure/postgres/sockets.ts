import type { Socket } from 'node:net';
import type pg from 'pg';
import { nextTurn } from '../../application/next-turn.js';
import { MINUTE } from '../../domain/time.js';

const LONGEST_SILENCE = MINUTE;
const BYTES_IN_A_TURN = 64 * 1024;

/** A server that has vanished without a word would otherwise keep a connection for a quarter of an hour. */
export function dropSilentConnections(pool: pg.Pool): void {
  pool.on('connect', (client) => socketOf(client).on('timeout', () => socketOf(client).destroy()));
  pool.on('acquire', (client) => socketOf(client).setTimeout(LONGEST_SILENCE));
  pool.on('release', (_error, client) => socketOf(client).setTimeout(0));
}

/** The driver would otherwise parse up to two megabytes of rows in one turn of the event loop. */
export function paceLargeResults(pool: pg.Pool): void {
  pool.on('connect', (client) => {
    const socket = socketOf(client);
    let bytes = 0;
    socket.on('data', ({ length }: Buffer) => {
      if ((bytes += length) < BYTES_IN_A_TURN) return;
      bytes = 0;
      socket.pause();
      // A line of their own: a tenant has only its share of the connections.
      void nextTurn('database').then(() => socket.resume());
    });
  });
}

function socketOf(client: pg.PoolClient): Socket {
  return (client as pg.Client).connection.stream as Socket;
}
