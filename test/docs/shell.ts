import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { BIN, scratchFolder } from '../support/command.js';
import type { Env } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';

const onPath = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

/** All that a page or Grantkeeper can call. Without docker, gcloud or npm, none can reach past the test. */
const PROGRAMS: Record<string, string | undefined> = {
  ...Object.fromEntries(
    ['cat', 'curl', 'date', 'id', 'jq', 'openssl', 'psql'].map((name) => [name, onPath(name)]),
  ),
  node: process.execPath,
  vault: process.env.VAULT_PROGRAM,
};

export const MISSING_PROGRAMS = Object.keys(PROGRAMS).filter((name) => !PROGRAMS[name]);

const NPX = `[ "$1" = grantkeeper ] && shift && exec node '${BIN}' "$@"; exec "$@"`;

/** A script that has been typed, and what it has printed so far. */
export interface Typed {
  readonly succeeded: Promise<boolean>;
  stdout(): string;
  stderr(): string;
}

/** A reader's terminal, in a folder of its own. Variables and functions last from script to script. */
export class Shell {
  readonly folder = scratchFolder();
  private readonly bash: ChildProcess;
  private readonly lines: AsyncIterator<string>;
  private scripts = 0;

  constructor(env: Env) {
    for (const [name, path] of Object.entries(PROGRAMS)) if (path) this.link(`bin/${name}`, path);
    this.save('bin/npx', `#!/bin/sh\n${NPX}`);
    this.link('examples', 'examples');
    this.link('node_modules/grantkeeper-client', 'client');
    this.link('node_modules/@googleapis', 'node_modules/@googleapis');

    this.bash = spawn(onPath('bash')!, ['--norc', '-euo', 'pipefail'], {
      cwd: this.folder,
      detached: true,
      stdio: ['pipe', 'pipe', 'inherit'],
      env: {
        ...env,
        PATH: join(this.folder, 'bin'),
        HOME: this.folder,
        TZ: 'UTC',
        NODE_COMPILE_CACHE: process.env.TEST_COMPILE_CACHE,
      },
    });
    this.lines = createInterface(this.bash.stdout!)[Symbol.asyncIterator]();
  }

  save(name: string, content: string): void {
    writeFileSync(this.placeFor(name), content, { mode: 0o700 });
  }

  /** The shell ends at the first command that fails. */
  type(script: string, { inBackground = false } = {}): Typed {
    const name = `./script-${++this.scripts}`;
    for (const stream of ['out', 'err']) this.save(`${name}.${stream}`, '');
    this.save(name, script);
    this.bash.stdin!.write(
      `. ${name} </dev/null >${name}.out 2>${name}.err ${inBackground ? '&' : ';'} echo\n`,
    );
    const printed = (stream: string) => readFileSync(this.placeFor(`${name}.${stream}`), 'utf8');
    return {
      succeeded: this.lines.next().then(({ done }) => !done),
      stdout: () => printed('out'),
      stderr: () => printed('err'),
    };
  }

  async run(script: string): Promise<string> {
    const { succeeded, stdout, stderr } = this.type(script);
    if (!(await succeeded)) throw new Error(`This failed:\n${script}\n\n${stdout()}${stderr()}`);
    return stdout().trim();
  }

  set(variables: Env): Promise<string> {
    const lines = Object.entries(variables).map(([name, value]) =>
      value === undefined ? `unset ${name}` : `export ${name}='${value}'`,
    );
    return this.run(lines.join('\n'));
  }

  async get(...names: string[]): Promise<Env> {
    const values = await this.run(names.map((name) => `echo "$${name}"`).join('\n'));
    return Object.fromEntries(values.split('\n').map((value, at) => [names[at], value]));
  }

  /** Also ends what was left running, which is in the shell's process group. */
  async close(): Promise<void> {
    const signal = (name: NodeJS.Signals | 0) => {
      try {
        return process.kill(-this.bash.pid!, name);
      } catch {
        return false;
      }
    };
    const exited = this.bash.exitCode ?? once(this.bash, 'exit');
    signal('SIGTERM');
    await exited;
    await eventually(() => expect(signal(0)).toBe(false));
  }

  private link(name: string, target: string): void {
    symlinkSync(resolve(target), this.placeFor(name));
  }

  private placeFor(name: string): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    return path;
  }
}
