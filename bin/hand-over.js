import { fork } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { join } from 'node:path';

import { heapFlagsFor } from './heap.js';

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'];
const ECHO_MS = 250;

export const hostIsRecentEnough = parseInt(process.versions.node) >= 24;

/** The Node 24 that the install script of the `node` dependency fetches, if it has run. */
export function bundledNode() {
  return createRequire(import.meta.url)
    .resolve.paths('node')
    .map((modules) => join(modules, 'node/bin/node'))
    .find((binary) => existsSync(binary));
}

/** Runs the CLI in a child on Node 24, and makes this process stand for it. */
export function handOver(args) {
  const child = fork(new URL('handed-over.js', import.meta.url), args, {
    execPath: hostIsRecentEnough ? process.execPath : (bundledNode() ?? exitWithoutNode()),
    execArgv: [...process.execArgv, ...heapFlagsFor(args)],
    // In our process group it would get Ctrl-C twice: from the terminal and from us.
    detached: true,
  });
  forwardSignals(child);
  child.on('error', (error) => exitWithoutNode(error.message));
  child.on('exit', (code, signal) => {
    if (signal) {
      process.removeAllListeners(signal);
      process.kill(process.pid, signal);
    }
    process.exit(code ?? 128 + constants.signals[signal]);
  });
}

function forwardSignals(child) {
  for (const signal of FORWARDED) {
    let last = -Infinity;
    process.on(signal, () => {
      // npm repeats to its script the signals that the terminal has already sent to both.
      if (performance.now() - last < ECHO_MS) return;
      last = performance.now();
      child.kill(signal);
    });
  }
  process.on('SIGWINCH', () => child.kill('SIGWINCH'));
  process.on('SIGCONT', () => child.kill('SIGCONT'));
  process.on('SIGTSTP', () => {
    child.kill('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });
}

function exitWithoutNode(reason = 'its install script has not run') {
  console.error(
    `Grantkeeper needs Node 24. This is Node ${process.versions.node}, and the binary of the ` +
      `"node" package is not usable (${reason}).\n` +
      'Install Node 24, or install Grantkeeper again and allow the install script of "node".',
  );
  process.exit(1);
}
