import { SystemClock } from '../product/service.js';

export class ShiftedClock extends SystemClock {
  private offset = 0;

  override now(): Date {
    return new Date(Date.now() + this.offset);
  }

  shift(ms: number): void {
    this.offset += ms;
  }
}
