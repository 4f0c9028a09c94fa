import type { HeldGrant } from './stores.js';

/** The way to a grant's secret, which needs no transaction. */
export abstract class HeldGrants {
  abstract find(tenantId: string, ref: string): Promise<HeldGrant | null>;
}
