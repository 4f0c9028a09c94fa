import { setTimeout } from 'node:timers/promises';
import { Api } from './api.ts';
import { offer } from './remote.ts';

const EVERY_MS = 10;

const state = { isReading: false };

/** A small tenant's program, in a process that does nothing else. */
const reader = {
  /**
   * Reads by the clock until it is stopped, and times each read from when it was due. One that
   * waited for each answer would meet a long stall only once.
   */
  async latencies(url: string, token: string, path: string): Promise<number[]> {
    const api = new Api(url, token);
    const read = async (due: number): Promise<number> => {
      await (await api.send('GET', path)).arrayBuffer();
      return performance.now() - due;
    };
    const reads = [];
    state.isReading = true;
    for (let due = performance.now(); state.isReading; due += EVERY_MS) {
      await setTimeout(Math.max(0, due - performance.now()));
      reads.push(read(Math.min(due, performance.now())));
    }
    return Promise.all(reads);
  },

  stop: () => void (state.isReading = false),
};

export type Reader = typeof reader;

offer(reader);
