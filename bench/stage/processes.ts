import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { THIS_BUILD } from './builds.ts';
import { until } from '../measure/until.ts';

export type Env = Record<string, string>;

export class Running implements AsyncDisposable {
  readonly child: ChildProcess;
  readonly exited: Promise<unknown>;
  private readonly log: string;

  constructor(child: ChildProcess, log: string) {
    this.child = child;
    this.log = log;
    this.exited = new Promise((ended) => child.once('close', ended));
  }

  get pid(): number {
    return this.child.pid ?? NaN;
  }

  get hasEnded(): boolean {
    return (this.child.exitCode ?? this.child.signalCode) !== null;
  }

  output(): string {
    return readFileSync(this.log, 'utf8');
  }

  /** Waits, but not for a process that has ended. */
  reaches(state: string, isSo: () => Promise<boolean> | boolean): Promise<void> {
    return until(state, 5, () => {
      if (this.hasEnded) throw new Error(`It ended before ${state}:\n${this.output()}`);
      return isSo();
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.child.kill('SIGTERM');
    await this.exited;
  }
}

/** Starts Node processes, with none of this one's variables and with their output in files. */
export class Processes {
  private readonly folder: string;
  private readonly row: () => string;
  private readonly started: { row: string; running: Running }[] = [];
  private isClosed = false;

  constructor(folder: string, row: () => string) {
    this.folder = folder;
    this.row = row;
  }

  grantkeeper(args: readonly [string, ...string[]], env: Env = {}, build = THIS_BUILD): Running {
    const folder = process.env.BENCH_PROFILE;
    const profile = folder
      ? [
          '--cpu-prof',
          `--cpu-prof-dir=${resolve(folder)}`,
          `--cpu-prof-name=${this.row()}-${this.started.length}-${args[0]}.cpuprofile`,
        ]
      : [];
    return this.node([...profile, build.bin, ...args], env, 'ignore');
  }

  script(file: URL, args: readonly string[] = [], channel: 'ipc' | 'ignore' = 'ignore'): Running {
    return this.node([fileURLToPath(file), ...args], {}, channel);
  }

  /** The last lines that this row's processes wrote, other than the routine ones. */
  complaints(): string {
    return this.started
      .filter(({ row }) => row === this.row())
      .flatMap(({ running }) =>
        running
          .output()
          .split('\n')
          .filter((line) => line !== '' && !/"level":(30|"info")/.test(line))
          .slice(-10),
      )
      .map((line) => `\n${line}`)
      .join('');
  }

  async killAll(): Promise<void> {
    this.isClosed = true;
    for (const { running } of this.started) running.child.kill('SIGKILL');
    await Promise.all(this.started.map(({ running }) => running.exited));
  }

  private node(args: readonly string[], env: Env, channel: 'ipc' | 'ignore'): Running {
    if (this.isClosed) throw new Error('The run is over.');
    const log = join(this.folder, `${this.started.length}.log`);
    const output = openSync(log, 'w');
    const child = spawn(process.execPath, args, {
      cwd: this.folder,
      env,
      stdio: ['ignore', output, output, channel],
    });
    closeSync(output);
    const running = new Running(child, log);
    this.started.push({ row: this.row(), running });
    return running;
  }
}
