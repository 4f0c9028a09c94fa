// V8 sizes its heap by the machine, and on a large one lets 200 MB of garbage gather for no gain
// in speed. It reads this only as it starts.
const FLAGS = ['--max-semi-space-size=16'];

/** For the commands that keep running, unless the operator has sized the heap. */
export function heapFlagsFor([command]) {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  return ['serve', 'worker'].includes(command) && !/semi.space/.test(given) ? FLAGS : [];
}

/** Starts Node anew in this same process. Not on Windows, and not if that would cut a channel to its parent. */
export function restartWith(flags) {
  if (flags.length === 0 || process.platform === 'win32' || process.connected) return;
  const { execPath, execArgv, argv, env } = process;
  process.execve?.(execPath, [execPath, ...execArgv, ...flags, ...argv.slice(1)], env);
}
