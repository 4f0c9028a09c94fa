import { Turns } from '../../application/turns.js';
import { Unavailable } from '../../domain/refusal.js';

/** Turns at a pool's connections. Whoever has had none in time is refused, and is then skipped. */
export class PoolTurns {
  private readonly turns: Turns;

  constructor(
    size: number,
    share: number,
    private readonly patienceMs: number,
  ) {
    this.turns = new Turns(size, share);
  }

  /**
   * @param work Calls `begin` once it has its connection. That throws if it has come too late.
   * @throws Unavailable
   */
  take<T>(tenantId: string, work: (begin: () => void) => Promise<T>): Promise<T> {
    const { promise, resolve, reject } = Promise.withResolvers<T>();
    let isGivenUp = false;
    const deadline = setTimeout(() => {
      isGivenUp = true;
      reject(new Unavailable('no connection was free in time'));
    }, this.patienceMs);
    const begin = (): void => {
      clearTimeout(deadline);
      if (isGivenUp) throw new Unavailable();
    };
    this.turns
      .take(tenantId, () => (isGivenUp ? promise : work(begin)))
      .then(resolve, reject)
      .finally(() => clearTimeout(deadline));
    return promise;
  }
}
