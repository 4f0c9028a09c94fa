import { availableParallelism } from 'node:os';

// V8 sizes its heap by the machine, and on a large one lets over 200 MB of garbage gather.
// It reads these only as it starts. Less room means more full collections, which stall requests.
const FLAGS = [
  '--max-semi-space-size=8',
  '--heap-growing-percent=35',
  // Node would start four helper threads, which on few cores keep requests waiting.
  `--v8-pool-size=${Math.min(4, Math.max(1, availableParallelism() - 1))}`,
];

/** Node does not start with a flag that its V8 has dropped. */
const FLAGS_OF_NODE_24 = [
  // Makes buffers count as well.
  '--external-memory-accounted-in-global-limit',
  // After one long job, V8 would take a request's short-lived objects for long-lived ones.
  '--no-allocation-site-pretenuring',
];

/** For the commands that keep running, unless the operator has sized the heap. */
export function heapFlagsFor([command]) {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  if (!['serve', 'worker'].includes(command) || /semi.space/.test(given)) return [];
  // An older Node hands over to 24.
  const flags = parseInt(process.versions.node) > 24 ? FLAGS : [...FLAGS, ...FLAGS_OF_NODE_24];
  return flags.filter((flag) => !given.includes(flag.split('=')[0]));
}

/** Starts Node anew in this same process. Not on Windows, and not if that would cut a channel to its parent. */
export function restartWith(flags) {
  if (flags.length === 0 || process.platform === 'win32' || process.connected) return;
  const { execPath, execArgv, argv, env } = process;
  process.execve?.(execPath, [execPath, ...execArgv, ...flags, ...argv.slice(1)], env);
}
