import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { paceLargeResults } from '../../src/infrastructure/postgres/sockets.js';
import { nextTurn, onBehalfOf } from '../../src/application/next-turn.js';
import { sortPaced, stepPaced } from '../../src/application/pace.js';
import { Trickle } from '../../src/application/trickle.js';

it('sorts in pieces as it would at once', async () => {
  const items = Array.from({ length: 3000 }, (_, index) => ({
    rank: (index * 7919) % 1013,
    index,
  }));
  const order = (a: any, b: any) => a.rank - b.rank;
  expect(await sortPaced(items, order)).toEqual(items.toSorted(order));
});

it('lets other work in between the steps of a long computation', async () => {
  const other = { hasRun: false };
  void nextTurn().then(() => (other.hasRun = true));
  function* untilItHas() {
    for (let step = 0; step < 50_000_000; step += 1) {
      if (other.hasRun) return 'it has';
      yield;
    }
  }
  expect(await stepPaced(untilItHas())).toBe('it has');
});

it('lets a few of each sender’s requests go on in a turn, in the order in which they came', async () => {
  const trickle = new Trickle(2);
  const gone: string[] = [];
  const send = (names: string) =>
    names.split(' ').map((name) => trickle.wait(name[0]).then(() => gone.push(name)));
  const turns = [];
  void send('a1 a2 a3 a4 a5 b1');
  for (const later of ['a6 b2', 'b3', 'c1']) {
    await Promise.all(send(later).slice(-1));
    turns.push(gone.splice(0).join(' '));
    await new Promise(setImmediate);
  }
  expect(turns).toEqual(['a1 a2 b1 b2', 'a3 a4 b3', 'a5 a6 c1']);
});

it('gives a tenant every other turn, however much long work a neighbour has waiting', async () => {
  const gone: string[] = [];
  const work = (name: string, pieces: number) =>
    onBehalfOf(name[0], async () => {
      for (let piece = 0; piece < pieces; piece += 1) {
        await nextTurn();
        gone.push(name);
      }
    });
  await Promise.all([...['a1', 'a2', 'a3', 'a4'].map((name) => work(name, 1)), work('b', 2)]);
  expect(gone).toEqual(['a1', 'b', 'a2', 'b', 'a3', 'a4']);
});

it.each([
  ['TCP', 64],
  ['TLS', 16],
])('takes 64 KiB of a large result at a time, in the chunks of %s', async (_, kib) => {
  const stream = new Readable({ read: () => undefined });
  for (let sent = 0; sent < 256; sent += kib) stream.push(Buffer.alloc(kib * 1024));
  stream.push(null);
  const pool = new EventEmitter();
  paceLargeResults(pool as any);
  pool.emit('connect', { connection: { stream } });

  const turns: number[] = [];
  let taken = 0;
  stream.on('data', ({ length }) => {
    if (taken === 0) setImmediate(() => (turns.push(taken / 1024), (taken = 0)));
    taken += length;
  });
  await finished(stream);
  await new Promise(setImmediate);
  expect(Math.max(...turns)).toBeLessThanOrEqual(128);
  expect(turns.reduce((sum, one) => sum + one)).toBe(256);
});
