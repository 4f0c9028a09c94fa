import type { MethodId } from './endpoint.js';

export interface Hold {
  /** Resolves when a request has arrived and is parked. */
  readonly reached: Promise<void>;
  /** Lets the request go on, or withdraws the hold if none has arrived. */
  readonly release: () => void;
}

interface WaitingHold<Method> {
  readonly method: Method | '*';
  readonly arrive: () => void;
  readonly released: Promise<void>;
}

export class Holds<Method extends string = MethodId> {
  private readonly waiting = new Set<WaitingHold<Method>>();

  add(method: Method | '*'): Hold {
    const reached: PromiseWithResolvers<void> = Promise.withResolvers();
    const released: PromiseWithResolvers<void> = Promise.withResolvers();
    const hold = { method, arrive: reached.resolve, released: released.promise };
    this.waiting.add(hold);
    return {
      reached: reached.promise,
      release: () => {
        this.waiting.delete(hold);
        released.resolve();
      },
    };
  }

  /** Resolves at once, unless a hold waits for this method. */
  async pass(method: Method): Promise<void> {
    const hold = [...this.waiting].find((each) => each.method === method || each.method === '*');
    if (!hold) return;
    this.waiting.delete(hold);
    hold.arrive();
    await hold.released;
  }
}
