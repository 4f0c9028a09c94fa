import type { ValueProvider } from '@nestjs/common';

/** Binds an adapter to its port, which the compiler holds against each other. */
export function port<Port>(
  provide: abstract new () => Port,
  adapter: NoInfer<Port>,
): ValueProvider<Port> {
  return { provide, useValue: adapter };
}
