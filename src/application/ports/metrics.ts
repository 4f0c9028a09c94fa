import type { CallResult, CallStart } from '../../domain/audit/provider-call.js';

export interface ServedRequest {
  readonly method: string;
  /** Our own pattern. Null if none matched. */
  readonly route: string | null;
  /** Null if the caller left first. */
  readonly status: number | null;
  readonly durationMs: number;
}

/** The operator's figures. Nothing that names a tenant, or that a caller has typed, may go in. */
export abstract class Metrics {
  abstract requestServed(request: ServedRequest): void;
  abstract providerCalled(call: CallStart & CallResult): void;
  abstract render(): Promise<{ contentType: string; text: string }>;
}
