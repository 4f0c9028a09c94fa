import type { ServerResponse } from 'node:http';
import { UnderWay } from '../../../application/under-way.js';
import { Unavailable } from '../../../domain/refusal.js';

const MAX_REQUESTS_UNDER_WAY = 2048;
export const MAX_REQUESTS_OF_A_TENANT = 512;

/** An overloaded process still has to say how it does. */
const ALWAYS_ADMITTED = /^\/(health\/|metrics(\?|$))/;

/** Past a number of requests under way, one more would only make them all slow. */
export class Admission {
  private underWay = 0;
  private readonly tenants = new UnderWay(MAX_REQUESTS_OF_A_TENANT);
  private readonly leave = (): void => void (this.underWay -= 1);

  /** @throws Unavailable */
  admit(response: ServerResponse): void {
    if (this.underWay >= MAX_REQUESTS_UNDER_WAY && !ALWAYS_ADMITTED.test(response.req.url ?? ''))
      throw new Unavailable();
    this.underWay += 1;
    atEnd(response, this.leave);
  }

  /**
   * Leaves room for the others, however many of one tenant's requests are waiting.
   * @throws Unavailable
   */
  admitTenant(tenantId: string, response: ServerResponse): void {
    const leave = this.tenants.enter(tenantId);
    if (!leave) throw new Unavailable();
    atEnd(response, leave);
  }
}

/** A caller that has left already will cause no other "close". */
function atEnd(response: ServerResponse, leave: () => void): void {
  if (response.closed) leave();
  else response.on('close', leave);
}
