interface Queue {
  running: number;
  readonly waiting: (() => void)[];
}

/** Lets so many pieces of work run at once. No tenant has more than its share, and those that wait go by turns. */
export class Turns {
  private running = 0;
  /** The tenant whose turn is next comes first. */
  private readonly queues = new Map<string, Queue>();

  constructor(
    private readonly size: number,
    private readonly share: number,
  ) {}

  async take<T>(tenantId: string, work: () => Promise<T>): Promise<T> {
    const queue = this.queues.get(tenantId) ?? { running: 0, waiting: [] };
    this.queues.set(tenantId, queue);
    if (this.hasRoomFor(queue)) this.enter(queue);
    else await new Promise<void>((resolve) => queue.waiting.push(resolve));
    try {
      return await work();
    } finally {
      this.running -= 1;
      queue.running -= 1;
      this.queues.delete(tenantId);
      if (queue.running + queue.waiting.length > 0) this.queues.set(tenantId, queue);
      this.callNext();
    }
  }

  private callNext(): void {
    for (const [tenantId, queue] of this.queues) {
      if (queue.waiting.length === 0 || !this.hasRoomFor(queue)) continue;
      this.queues.delete(tenantId);
      this.queues.set(tenantId, queue);
      this.enter(queue);
      queue.waiting.shift()?.();
      return;
    }
  }

  private hasRoomFor(queue: Queue): boolean {
    return this.running < this.size && queue.running < this.share;
  }

  private enter(queue: Queue): void {
    this.running += 1;
    queue.running += 1;
  }
}
