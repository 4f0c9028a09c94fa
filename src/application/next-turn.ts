import { AsyncLocalStorage } from 'node:async_hooks';

const owner = new AsyncLocalStorage<string>();

/** Whose turn is next comes first. */
const lines = new Map<string, (() => void)[]>();

/** Whatever this work waits for a turn for, it waits in that tenant's line. */
export function onBehalfOf<T>(tenantId: string | undefined, work: () => T): T {
  return owner.run(tenantId ?? '', work);
}

/**
 * However many wait, one goes on in each turn of the event loop, so a request meets one piece of
 * long work at a time. The lines take turns. Work that is no tenant's shares one.
 */
export function nextTurn(line = owner.getStore() ?? ''): Promise<void> {
  return new Promise((goOn) => {
    if (lines.size === 0) setImmediate(release);
    const waiting = lines.get(line);
    if (waiting) waiting.push(goOn);
    else lines.set(line, [goOn]);
  });
}

function release(): void {
  const [first] = lines;
  if (!first) return;
  const [line, waiting] = first;
  waiting.shift()?.();
  lines.delete(line);
  if (waiting.length > 0) lines.set(line, waiting);
  if (lines.size > 0) setImmediate(release);
}
