/**
 * Lets only a few of one sender's requests go on in each turn of the event loop. So however many
 * arrive together, another sender's request meets only those few.
 */
export class Trickle {
  /** The first few of each line have gone on in this turn. */
  private readonly lines = new Map<string, (() => void)[]>();

  constructor(private readonly inATurn: number) {}

  wait(sender: string): Promise<void> {
    if (this.lines.size === 0) setImmediate(() => this.advance());
    const line = this.lines.get(sender) ?? [];
    this.lines.set(sender, line);
    return new Promise((goOn) => {
      if (line.push(goOn) <= this.inATurn) goOn();
    });
  }

  private advance(): void {
    for (const [sender, line] of this.lines) {
      line.splice(0, this.inATurn);
      if (line.length === 0) this.lines.delete(sender);
      for (const goOn of line.slice(0, this.inATurn)) goOn();
    }
    if (this.lines.size > 0) setImmediate(() => this.advance());
  }
}
