import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { eventually } from '../support/eventually.js';

/** Debian puts servers in /usr/sbin, which an ordinary user's PATH lacks. */
export function findProgram(name: string): string | undefined {
  return [...process.env.PATH!.split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** A server from the system's packages, with a folder of its own, and never as root. */
export class Daemon {
  readonly folder = mkdtempSync(join(tmpdir(), 'grantkeeper-daemon-'));
  private end?: () => Promise<unknown>;

  constructor(private readonly program: string) {}

  write(name: string, text: string): string {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  /** Copies a file of deploy/, changing only what differs from one host to the next. */
  adopt(name: string, changes: Record<string, string>): string {
    let text = readFileSync(new URL(`../../deploy/${name}`, import.meta.url), 'utf8');
    for (const [from, to] of Object.entries(changes)) {
      expect(text).toContain(from);
      text = text.replaceAll(from, to);
    }
    return this.write(name, text);
  }

  async start(args: string[], port: number): Promise<void> {
    const user = process.getuid?.() === 0 ? nobody() : undefined;
    for (const name of ['.', ...readdirSync(this.folder)]) {
      if (user) chownSync(join(this.folder, name), user.uid, user.gid);
    }
    const child = spawn(findProgram(this.program)!, args, {
      ...user,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let output = '';
    child.stderr.setEncoding('utf8').on('data', (text) => (output += text));
    const ended = once(child, 'close').then(() => {
      if (!child.killed) process.stderr.write(`${this.program} ended by itself:\n${output}`);
    });
    this.end = () => (child.kill(), ended);

    await eventually(async () => {
      const socket = connect(port, '127.0.0.1');
      await once(socket, 'connect').finally(() => socket.destroy());
    }, 10).catch(() => {
      throw new Error(`${this.program} did not start:\n${output}`);
    });
  }

  async stop(): Promise<void> {
    await this.end?.();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function nobody(): { uid: number; gid: number } {
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  return { uid, gid };
}
