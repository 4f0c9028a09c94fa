import type { IncomingMessage, ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { Authenticate } from '../../../application/access/authenticate.js';
import { Trickle } from '../../../application/trickle.js';
import type { Principal } from '../../../domain/access/principal.js';
import { Admission } from './admission.js';
import { GuessLimit } from './guess-limit.js';
import type { KnownRequest } from './request-context.js';

@Injectable()
export class Callers {
  private readonly trickle = new Trickle(4);
  constructor(
    private readonly queries: QueryBus,
    private readonly guesses: GuessLimit,
    private readonly admission: Admission,
  ) {}

  /**
   * Finds out whose token this is, and notes that on the request.
   * @param connectionId One whose stamp is wanted, which the same round trip then brings.
   */
  async identify(
    request: KnownRequest,
    response: ServerResponse,
    token: string,
    connectionId: string | null,
  ): Promise<Principal> {
    const query = new Authenticate(token, request.requestId, connectionId);
    const { principal, stamp } = await this.guesses.attempt(request.ip, token, () =>
      this.queries.execute(query),
    );
    request.principal = principal;
    request.stamp = stamp;
    if ('tenantId' in principal) {
      this.admission.admitTenant(principal.tenantId, response);
      await this.trickle.wait(principal.tenantId);
    }
    return principal;
  }
}

export function bearerOf({ headers }: IncomingMessage): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
}
