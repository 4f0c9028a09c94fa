import { once } from 'node:events';
import type { Processes, Running } from './processes.ts';

type Operations = Record<string, (...args: never[]) => unknown>;

interface Call {
  readonly id: number;
  readonly name: string;
  readonly args: never[];
}

interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}

/** In a script: lets the process that started it call these. */
export function offer(operations: Operations): void {
  const reply = (message: Reply): void => void process.send?.(message);
  process.on('disconnect', () => process.exit());
  process.on('message', ({ id, name, args }: Call) => {
    Promise.try(() => operations[name]?.(...args)).then(
      (result) => reply({ id, result }),
      (error: unknown) =>
        reply({ id, error: String(error instanceof Error ? error.stack : error) }),
    );
  });
  process.send?.('ready');
}

/** A script in a process of its own. Arguments and results travel as JSON. */
export class Remote<Offered extends Operations> implements AsyncDisposable {
  readonly running: Running;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private calls = 0;

  private constructor(running: Running) {
    this.running = running;
    running.child.on('message', (reply: Reply) => this.waiting.get(reply.id)?.(reply));
    running.child.on('exit', () => {
      for (const [id, settle] of this.waiting) settle({ id, error: 'Its process has ended.' });
    });
  }

  static async start<Offered extends Operations>(
    processes: Processes,
    script: URL,
  ): Promise<Remote<Offered>> {
    const running = processes.script(script, [], 'ipc');
    await Promise.race([once(running.child, 'message'), running.exited]);
    if (running.hasEnded) throw new Error(`${script.pathname} did not start.`);
    return new Remote(running);
  }

  async call<Name extends keyof Offered & string>(
    name: Name,
    ...args: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    const id = ++this.calls;
    const { result, error } = await new Promise<Reply>((resolve) => {
      this.waiting.set(id, resolve);
      this.running.child.send({ id, name, args }, (unsent) => {
        if (unsent) resolve({ id, error: unsent.message });
      });
    });
    this.waiting.delete(id);
    if (error !== undefined) throw new Error(`${name} failed. ${error}`);
    return result as Awaited<ReturnType<Offered[Name]>>;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.running[Symbol.asyncDispose]();
  }
}
