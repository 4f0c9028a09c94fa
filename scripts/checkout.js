import { spawn } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SIGN_OF_LIFE_MS = 3000;

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a step in the checkout. Its output is shown only if it fails, which ends this process. */
export async function step(title, command, args, env = {}) {
  const finish = announce(title);
  // npm puts the checkout's own Node first on the PATH, and an install deletes that one.
  const PATH = process.env.PATH.split(delimiter)
    .filter((folder) => folder !== join(root, 'node_modules/.bin'))
    .join(delimiter);
  const child = spawn(command, args, {
    cwd: root,
    env: { ...process.env, ...env, PATH },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  }
  child.on('error', (error) => (output += error.message));
  const status = await new Promise((resolve) => child.on('close', resolve));
  finish();
  if (status !== 0) fail(`${output}\n${title} failed.`);
}

/** Names a step, and counts its seconds until it is finished: on a terminal, in the same line. */
function announce(title) {
  const { stderr } = process;
  const [before, after] = stderr.isTTY ? ['\r', ''] : ['', '\n'];
  const start = performance.now();
  stderr.write(`${title}…${after}`);
  const timer = setInterval(
    () => {
      const seconds = Math.round((performance.now() - start) / 1000);
      stderr.write(`${before}${title}… ${seconds} s${after}`);
    },
    stderr.isTTY ? 1000 : SIGN_OF_LIFE_MS,
  );
  return () => {
    clearInterval(timer);
    if (stderr.isTTY) stderr.write('\n');
  };
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}
