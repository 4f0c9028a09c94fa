import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { eventually } from './eventually.js';

export const BIN = fileURLToPath(new URL('../../bin/grantkeeper.js', import.meta.url));

interface Options {
  cwd: string;
  env?: Record<string, string | undefined>;

  /** Default: this checkout's. */
  program?: string;
}

const running = new Set<Running>();
const folders: string[] = [];

afterAll(async () => {
  await Promise.all([...running].map((command) => command.stop()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
});

export function scratchFolder(): string {
  folders.push(mkdtempSync(join(tmpdir(), 'grantkeeper-test-')));
  return folders.at(-1)!;
}

/** The built `grantkeeper` command as a real process, with none of this process's variables. */
export class Running {
  readonly child: ChildProcess;
  readonly exited: Promise<number | null>;
  stdout = '';
  stderr = '';

  constructor(args: string[], { cwd, env, program = BIN }: Options) {
    this.child = spawn(process.execPath, [program, ...args], {
      cwd,
      env: { PATH: process.env.PATH, NODE_COMPILE_CACHE: process.env.TEST_COMPILE_CACHE, ...env },
    });
    this.child.stdout!.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr!.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    running.add(this);
    this.exited = once(this.child, 'close').then(([code]) => {
      running.delete(this);
      return code;
    });
  }

  async printed(pattern: RegExp): Promise<RegExpExecArray> {
    await eventually(() => expect(pattern.test(this.stdout) || !running.has(this)).toBe(true), 55);
    const match = pattern.exec(this.stdout);
    if (!match)
      throw new Error(`It ended without printing ${pattern}:\n${this.stdout}${this.stderr}`);
    return match;
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}

export async function run(args: string[], options: Options) {
  const command = new Running(args, options);
  command.child.stdin!.end();
  const code = await command.exited;
  return { code, stdout: command.stdout, stderr: command.stderr };
}

export async function serve(options: Options, args = ['serve']): Promise<Running> {
  const service = new Running(args, options);
  await service.printed(/"msg":"ready"/);
  return service;
}
