import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ConnectionIsRevoked } from '../../domain/connection/errors.js';
import { VERBS } from '../../domain/gateway/events.js';
import { headersForCaller, headersForProvider } from '../../domain/gateway/headers.js';
import { isExhausted, isLive } from '../../domain/gateway/pass.js';
import { invalidPass, type Objection, refusalFor } from '../../domain/gateway/refusal.js';
import { providerOf, type RawRequest, type Route, routeOf } from '../../domain/gateway/route.js';
import type { Origin } from '../../domain/log/origin.js';
import { RateLimited } from '../../domain/refusal.js';
import { SECOND } from '../../domain/time.js';
import { RequestLimit } from '../access/request-limit.js';
import { ConnectionSettings } from '../connection/ports/connection-settings.js';
import { Grants } from '../connection/using/grants.js';
import type { Permit } from '../log/call-log.js';
import { Clock } from '../log/ports/clock.js';
import { ProviderFailure } from '../log/ports/provider.js';
import { NotPermitted } from '../log/transaction.js';
import { Trickle } from '../trickle.js';
import { UnderWay } from '../under-way.js';
import { type OpenPass, OpenPasses } from './open-passes.js';
import { Passes } from './ports/passes.js';
import { type Recipient, Relay } from './ports/relay.js';
import { RefusalLog } from './refusal-log.js';

/** The first round goes by memory, and each other reads the pass. A third means that it has just changed. */
const MAX_ROUNDS = 4;
export const MAX_CALLS_UNDER_WAY = 256;

export interface GatewayRequest extends RawRequest {
  readonly token: string;
  /** Of our own making. */
  readonly requestId: string;
  /** `null` if none was sent, and `unfit` if it is too large or too slow. */
  readonly body: Uint8Array | null | 'unfit';
}

/** Calls the provider for the holder of a pass. It throws a GatewayRefusal if the provider's answer has not begun. */
export class ForwardCall extends Command<void> {
  constructor(
    readonly request: GatewayRequest,
    readonly recipient: Recipient,
  ) {
    super();
  }
}

@CommandHandler(ForwardCall)
export class ForwardCallHandler implements ICommandHandler<ForwardCall> {
  /** Each call holds two sockets for as long as its slowest end likes, so a tenant has only so many. */
  private readonly underWay = new UnderWay(MAX_CALLS_UNDER_WAY);
  private readonly trickle = new Trickle(1);

  constructor(
    private readonly passes: OpenPasses,
    private readonly grants: Grants,
    private readonly relay: Relay,
    private readonly refusals: RefusalLog,
    private readonly limit: RequestLimit,
    private readonly settings: ConnectionSettings,
    private readonly clock: Clock,
  ) {}

  async execute({ request, recipient }: ForwardCall): Promise<void> {
    const { token, requestId } = request;
    const recent = await this.passes.recent(token, requestId);
    if (recent) await this.trickle.wait(recent.tenantId);
    const route = routeOf(request);
    for (let round = 1; round <= MAX_ROUNDS; round += 1) {
      const isFresh = round > 1;
      const open = isFresh ? await this.passes.read(token, requestId) : recent;
      if (!open) throw invalidPass();
      // An end is final, and whoever still holds such a pass must not use up the tenant's requests.
      const isOver = !isLive(open.pass, this.clock.now());
      if (round === 1 && !isOver) this.limit.count(open.tenantId);
      const origin: Origin = {
        tenantId: open.tenantId,
        actor: { kind: 'pass', id: open.pass.id },
        requestId,
      };

      const verdict = this.judge(open, request, route);
      if (typeof verdict !== 'string') {
        if (await this.forward(origin, open, request, verdict, recipient)) return;
      } else if (isFresh || isOver) {
        await this.refusals.record(origin, open.pass, {
          provider: providerOf(request.target),
          verb: VERBS.find((verb) => verb === request.verb) ?? null,
          method: typeof route === 'string' ? null : route.method.id,
          objection: verdict,
        });
        throw refusalFor(verdict);
      }
    }
    throw new ProviderFailure('unavailable');
  }

  private judge(
    { pass, connection }: OpenPass,
    { body }: GatewayRequest,
    route: Route | Objection,
  ): Route | Objection {
    if (!isLive(pass, this.clock.now()) || connection.revoked) return 'ended';
    if (typeof route === 'string') return route;
    const { id, capability, httpMethod } = route.method;
    if (body === 'unfit' || (body && httpMethod === 'GET')) return 'body';
    if (!pass.methods.includes(id)) return 'not-on-pass';
    if (
      ![connection.grant, this.settings.offer].every((one) => one.capabilities.includes(capability))
    )
      return 'not-granted';
    return isExhausted(pass) ? 'exhausted' : route;
  }

  /** False, with nothing sent to the recipient, if what was known of the pass is no longer so. */
  private async forward(
    origin: Origin,
    { pass, connection, seal }: OpenPass,
    request: GatewayRequest,
    route: Route,
    recipient: Recipient,
  ): Promise<boolean> {
    const hasResource = Object.keys(route.resource).length > 0;
    const permit: Permit = (tx, { attempt }) =>
      tx.use(Passes).spend({
        pass,
        cost: attempt === 1 ? 1 : 0,
        sealedResource:
          hasResource && attempt === 1 ? seal(origin.requestId, route.resource) : null,
      });
    const call = {
      route,
      headers: headersForProvider(request.headers),
      body: request.body instanceof Uint8Array ? request.body : null,
    };
    const filtered: Recipient = {
      body: recipient.body,
      begin: (status, headers) =>
        recipient.begin(status, headersForCaller(headers, this.settings.publicUrl + route.path)),
    };

    const leave = this.underWay.enter(origin.tenantId);
    if (!leave)
      throw new RateLimited(
        `The organisation has ${MAX_CALLS_UNDER_WAY} calls under way already.`,
        SECOND,
      );
    try {
      await this.grants.lend(origin, connection, permit, (access) =>
        this.relay.relay(access, call, filtered),
      );
      return true;
    } catch (error) {
      if (error instanceof NotPermitted || error instanceof ConnectionIsRevoked) return false;
      throw error;
    } finally {
      leave();
    }
  }
}
