import { setTimeout } from 'node:timers/promises';

const PATIENCE_MS = 600_000;

export async function until(
  what: string,
  pauseMs: number,
  isSo: () => Promise<boolean> | boolean,
): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await isSo())) {
    if (performance.now() > deadline) throw new Error(`Waited in vain until ${what}.`);
    await setTimeout(pauseMs);
  }
}
