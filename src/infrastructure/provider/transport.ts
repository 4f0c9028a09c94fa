import type { Recipient } from '../../application/gateway/ports/relay.js';
import type { Clock } from '../../application/log/ports/clock.js';
import {
  type CallRecorder,
  type ProviderAccess,
  ProviderFailure,
} from '../../application/log/ports/provider.js';
import type { Failure } from '../../domain/log/provider-call.js';
import type { Provider } from '../../domain/log/provider.js';
import { DAY, SECOND } from '../../domain/time.js';
import { parseBody, parseJson } from './parse-json.js';
import { streamAttempt, type StreamedCall } from './streamed-attempt.js';
import { type WholeAnswer, wholeAttempt, type WholeCall } from './whole-attempt.js';

const MAX_ATTEMPTS = 3;
const FIRST_PAUSE = 400;
/** A longer wait is for whoever plans the next try: someone may be waiting for this answer. */
const LONGEST_PAUSE = 5 * SECOND;

/** How one provider says that something went wrong. */
export interface Dialect {
  readonly provider: Provider;
  /** Null for a success. The body is undefined unless it is JSON: an error page may be HTML. */
  failureOf(status: number, body: unknown, method: string): Failure | null;
}

export interface Call<Answer> extends WholeCall {
  /** Its name in the log. */
  readonly method: string;

  /** Throws if the answer is not what it should be. The body is undefined unless it is JSON. */
  readonly read: (body: unknown, headers: WholeAnswer['headers'], status: number) => Answer;
  /** For a call in which one of the provider's codes does not mean what it usually does. */
  readonly reinterpret?: (failure: Failure, body: unknown) => Failure;
  readonly countItems?: (answer: Answer) => number;
}

type Attempt<Answer> = { readonly status: number | null } & (
  { readonly failure: null; readonly answer: Answer } | { readonly failure: ProviderFailure }
);

/**
 * The one way out. Every attempt is recorded before it is made and has a deadline, and whatever
 * goes wrong leaves as a ProviderFailure, which holds no token.
 */
export class Transport {
  constructor(
    private readonly dialect: Dialect,
    private readonly timeoutMs: number,
    private readonly clock: Clock,
  ) {}

  /** @param via A recorder alone for OAuth's endpoints, whose credentials are in the body. */
  async send<Answer>(
    via: ProviderAccess | { calls: CallRecorder },
    call: Call<Answer>,
  ): Promise<Answer> {
    const access = 'accessToken' in via ? via : null;
    let refreshed = false;
    let mayHaveLanded = false;

    for (let attempt = 1; ; attempt += 1) {
      const token = await access?.accessToken().catch((error: unknown) => {
        if (!(error instanceof ProviderFailure)) throw error;
        const { kind, reason, retryAfterMs, provider } = error;
        throw new ProviderFailure(kind, { reason, retryAfterMs, provider, mayHaveLanded });
      });
      const { provider } = this.dialect;
      const record = await via.calls.start({ provider, method: call.method, attempt });
      const began = performance.now();
      const result = await this.attempt(call, token);
      await record.finish({
        status: result.status,
        failure: result.failure?.kind ?? null,
        reason: result.failure?.reason ?? null,
        items: result.failure ? null : (call.countItems?.(result.answer) ?? null),
        durationMs: Math.round(performance.now() - began),
      });
      if (!result.failure) return result.answer;

      const { kind, reason, isTransient, retryAfterMs } = result.failure;
      mayHaveLanded ||= isTransient && kind !== 'rate-limited';
      if (kind === 'access-token-refused' && token && access?.discard && !refreshed) {
        access.discard(token);
        refreshed = true;
        continue;
      }
      const pause = Math.max(
        retryAfterMs ?? 0,
        FIRST_PAUSE * 2 ** (attempt - 1) * (0.5 + Math.random()),
      );
      if (!isTransient || attempt >= MAX_ATTEMPTS || pause > LONGEST_PAUSE) {
        throw new ProviderFailure(kind, { reason, retryAfterMs, provider, mayHaveLanded });
      }
      await this.clock.sleep(pause);
    }
  }

  /** For an answer that is someone else's to read, and to retry. See the port `Relay`. */
  async stream(access: ProviderAccess, call: StreamedCall, recipient: Recipient): Promise<void> {
    const { provider } = this.dialect;
    for (let attempt = 1; ; attempt += 1) {
      const token = await access.accessToken();
      const record = await access.calls.start({ provider, method: call.method, attempt });
      const began = performance.now();
      const withholds = attempt === 1 ? 401 : null;
      const { status, brokenBy, errorText } = await streamAttempt(call, token, recipient, {
        timeoutMs: this.timeoutMs,
        withholds,
      });
      const failure = brokenBy
        ? { kind: brokenBy, reason: null }
        : this.failureOfStreamed(status ?? 0, errorText, call.method);
      const result = {
        status,
        failure: failure?.kind ?? null,
        reason: failure?.reason ?? null,
        items: null,
        durationMs: Math.round(performance.now() - began),
      };
      // The answer has left, so a finish that cannot be written only leaves the call unknown.
      record.finish(result, 'later').catch(() => undefined);

      if (status === null) throw new ProviderFailure(brokenBy ?? 'unavailable', { provider });
      if (status !== withholds) return;
      access.discard?.(token);
    }
  }

  private failureOfStreamed(status: number, errorText: string, method: string): Failure | null {
    if (status < 300 || status === 304) return null;
    return status < 400
      ? { kind: 'rejected', reason: null }
      : this.dialect.failureOf(status, parseJson(errorText), method);
  }

  private async attempt<Answer>(call: Call<Answer>, token?: string): Promise<Attempt<Answer>> {
    const response = await wholeAttempt(call, token, this.timeoutMs);
    if (typeof response === 'string')
      return { status: null, failure: new ProviderFailure(response) };

    const { status, headers } = response;
    const body = await parseBody(response.body);
    const failure = this.dialect.failureOf(status, body, call.method);
    if (failure) {
      const { kind, reason } = call.reinterpret?.(failure, body) ?? failure;
      const retryAfterMs = this.retryAfter(headers['retry-after']);
      return { status, failure: new ProviderFailure(kind, { reason, retryAfterMs }) };
    }
    try {
      return { status, failure: null, answer: call.read(body, headers, status) };
    } catch (error) {
      return {
        status,
        failure: error instanceof ProviderFailure ? error : new ProviderFailure('unreadable'),
      };
    }
  }

  /** The header holds seconds or a date. */
  private retryAfter(header?: string): number | null {
    if (header === undefined) return null;
    const ms = /^\d+$/.test(header)
      ? Number(header) * SECOND
      : Date.parse(header) - this.clock.now().getTime();
    return ms > 0 ? Math.min(ms, DAY) : null;
  }
}
