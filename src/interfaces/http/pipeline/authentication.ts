import type { ServerResponse } from 'node:http';
import {
  type CanActivate,
  createParamDecorator,
  type ExecutionContext,
  Injectable,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { QueryBus } from '@nestjs/cqrs';
import { isToken } from '../../../application/access/tokens.js';
import { AuthenticateConsole } from '../../../application/console/sessions/authenticate-console.js';
import { Settings } from '../../../application/log/ports/settings.js';
import { Forbidden, Unauthenticated } from '../../../domain/refusal.js';
import { UUID } from '../input/uuid.js';
import { bearerOf, Callers } from './callers.js';
import { Cookies } from './cookies.js';
import { GuessLimit } from './guess-limit.js';
import type { ContextualRequest } from './request-context.js';

interface PublicRoute {
  /** Also finds out who is asking, if they have a valid credential. */
  readonly recognise?: boolean;
}

/** Every route needs a credential unless it is marked with this. */
export const Public = Reflector.createDecorator<PublicRoute | undefined, PublicRoute>({
  transform: (route) => route ?? {},
});

/** These routes take the console's cookie in place of a member's. No other route takes it. */
export const InConsole = Reflector.createDecorator<undefined, true>({ transform: () => true });

/** Has the stamp of the connection in `:id` read together with the credential, for `@Stamp()`. */
export const Stamped = Reflector.createDecorator<undefined, true>({ transform: () => true });

export const Stamp = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).stamp,
);

export const Caller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).principal,
);

export const RequestId = createParamDecorator(
  (_: unknown, context: ExecutionContext) => requestOf(context).requestId,
);

/** Finds out who is asking. What they may do is for each use case to say. */
@Injectable()
export class AuthenticationGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly queries: QueryBus,
    private readonly callers: Callers,
    private readonly cookies: Cookies,
    private readonly guesses: GuessLimit,
    private readonly settings: Settings,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const targets = [context.getHandler(), context.getClass()];
    const open = this.reflector.getAllAndOverride<PublicRoute | undefined>(Public, targets);
    if (open && !open.recognise) return true;
    const request = requestOf(context);
    if (this.reflector.get<true | undefined>(InConsole, context.getClass()) && !bearerOf(request)) {
      await this.authenticateInConsole(request);
      return true;
    }
    try {
      await this.authenticate(
        request,
        context.switchToHttp().getResponse(),
        this.reflector.get<true | undefined>(Stamped, context.getHandler()),
      );
    } catch (error) {
      if (!open || !(error instanceof Unauthenticated)) throw error;
    }
    return true;
  }

  private async authenticate(
    request: ContextualRequest,
    response: ServerResponse,
    isStamped = false,
  ): Promise<void> {
    const bearer = bearerOf(request);
    const token = bearer ?? this.cookies.read(request, 'session');
    if (!token || (!bearer && !isToken('cookie', token))) {
      throw new Unauthenticated(
        'Send a key or session token as "Authorization: Bearer …", or sign in.',
      );
    }
    const id = String(request.params.id);
    await this.callers.identify(request, response, token, isStamped && UUID.test(id) ? id : null);
    if (!bearer) this.requireOwnOrigin(request);
  }

  private async authenticateInConsole(request: ContextualRequest): Promise<void> {
    const cookie = this.cookies.read(request, 'console');
    if (!cookie) throw new Unauthenticated('Sign in to the console.');
    const query = new AuthenticateConsole(cookie, request.requestId);
    request.principal = await this.guesses.attempt(request.ip, cookie, () =>
      this.queries.execute(query),
    );
    this.requireOwnOrigin(request);
  }

  /** A browser sends the cookie for any site's form, but no page can forge these two headers. */
  private requireOwnOrigin(request: ContextualRequest): void {
    if (request.method === 'GET' || request.method === 'HEAD') return;
    const site = request.get('sec-fetch-site');
    const origin = request.get('origin');
    const proven = site === 'same-origin' || origin === this.settings.publicUrl;
    const refuted = site === 'cross-site' || site === 'same-site';
    if (!proven || refuted) {
      throw new Forbidden(
        `A change made with the session cookie must come from a page of ${this.settings.publicUrl}. Programs send the session token as a bearer instead.`,
      );
    }
  }
}

function requestOf(context: ExecutionContext): ContextualRequest {
  return context.switchToHttp().getRequest<ContextualRequest>();
}
