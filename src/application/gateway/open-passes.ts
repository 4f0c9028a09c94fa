import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { ConnectionStatus } from '../../domain/connection/status.js';
import type { Pass } from '../../domain/gateway/pass.js';
import { systemIn } from '../../domain/log/origin.js';
import { SECOND } from '../../domain/time.js';
import { isToken } from '../access/tokens.js';
import { Connections } from '../connection/ports/stores.js';
import { InFlight } from '../in-flight.js';
import { Transactions } from '../log/transaction.js';
import { PassDirectory, Passes, type SealResource } from './ports/passes.js';

/** A pass with all that a call needs, as it was when it was read. */
export interface OpenPass {
  readonly tenantId: string;
  readonly pass: Pass;
  readonly connection: ConnectionStatus;
  readonly seal: SealResource;
}

/** What is remembered here can never let a call through: the commit that records it asks the database again. */
@Injectable()
export class OpenPasses {
  private readonly known = new LRUCache<string, OpenPass>({
    max: 10_000,
    ttl: 30 * SECOND,
    ttlAutopurge: true,
  });

  private readonly reading = new InFlight<OpenPass | null>();

  constructor(
    private readonly transactions: Transactions,
    private readonly directory: PassDirectory,
  ) {}

  /** From memory if it can be. Calls that come together share one reading. */
  async recent(token: string, requestId: string): Promise<OpenPass | null> {
    const name = hash('sha256', token);
    return this.known.get(name) ?? this.reading.ask(name, () => this.read(token, requestId));
  }

  async read(token: string, requestId: string): Promise<OpenPass | null> {
    const found = isToken('pass', token) ? await this.directory.byToken(token) : null;
    const open =
      found &&
      (await this.transactions.read(systemIn(found.tenantId, requestId), async (tx) => {
        const pass = await tx.use(Passes).find(found.passId);
        const connection = pass && (await tx.use(Connections).find(pass.connectionId));
        return (
          connection && {
            tenantId: found.tenantId,
            pass,
            connection,
            seal: await tx.use(Passes).sealerOf(connection.id),
          }
        );
      }));
    if (open) this.known.set(hash('sha256', token), open);
    else this.known.delete(hash('sha256', token));
    return open;
  }
}
