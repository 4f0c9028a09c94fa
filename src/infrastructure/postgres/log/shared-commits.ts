import { NotPermitted } from '../../../application/log/transaction.js';
import { Trickle } from '../../../application/trickle.js';
import {
  chain,
  type Head,
  type LogEntry,
  type UnchainedEntry,
} from '../../../domain/log/log-entry.js';
import { Unavailable } from '../../../domain/refusal.js';
import type { Database } from '../database.js';
import { JointRoutine } from '../joint-routine.js';
import { retryingRaces, sqlStateOf } from '../lost-race.js';
import { SCHEMA } from '../orm.js';
import { outageOf, rethrowOutage } from '../outage.js';
import { CollectedRoutines, type Routines } from '../routines.js';
import type pg from 'pg';

/** Its entries are chained in one turn of the event loop, and other tenants wait for that. */
const LARGEST_BATCH = 16;
const LONGEST_WAIT_FOR_A_RIDE = 25;

/** A commit of more entries does not share its statement with other tenants'. */
const LARGEST_JOINT = 4;
/** The SQLSTATE that our routines raise. */
const NOT_PERMITTED = 'GK001';

/** One piece of work, which has run and has touched nothing yet. */
export interface Prepared {
  readonly entries: readonly UnchainedEntry[];
  readonly routines: CollectedRoutines;
}

interface Share extends Prepared {
  readonly isUrgent: boolean;
  readonly done: PromiseWithResolvers<void>;
}

/** A tenant's log has one head, so it has one commit under way, and the rest wait for the next. */
interface Lane {
  readonly waiting: Share[];
  underWay: readonly Share[] | null;
  timer?: NodeJS.Timeout;
}

export class SharedCommits {
  private readonly lanes = new Map<string, Lane>();
  /** What has waited for a commit goes on with more work, such as a call to a provider. */
  private readonly trickle = new Trickle(1);

  private readonly commitAt: JointRoutine<{ isMade: boolean }>;

  /** @param follow Hands chained entries to those who wait for their positions. */
  constructor(
    private readonly database: Database,
    private readonly follow: (entries: LogEntry[], routines: Routines) => Promise<void>,
  ) {
    this.commitAt = new JointRoutine(database, 'commit_at', ['uuid', 'text', 'jsonb']);
  }

  add(tenantId: string, prepared: Prepared, isUrgent: boolean): Promise<void> {
    const lane = this.lanes.get(tenantId) ?? { waiting: [], underWay: null };
    this.lanes.set(tenantId, lane);
    const share = {
      ...prepared,
      isUrgent,
      done: Promise.withResolvers<undefined>() as PromiseWithResolvers<void>,
    };
    lane.waiting.push(share);
    this.plan(tenantId, lane);
    return share.done.promise;
  }

  /** @param tenantId Default: every tenant. */
  async settle(tenantId?: string): Promise<void> {
    const shares = [];
    for (const id of tenantId === undefined ? [...this.lanes.keys()] : [tenantId]) {
      const lane = this.lanes.get(id);
      if (!lane) continue;
      shares.push(...(lane.underWay ?? []), ...lane.waiting);
      if (!lane.underWay) void this.send(id, lane);
    }
    await Promise.allSettled(shares.map(({ done }) => done.promise));
  }

  private plan(tenantId: string, lane: Lane): void {
    if (lane.underWay) return;
    if (lane.waiting.length === 0) {
      this.lanes.delete(tenantId);
    } else if (lane.waiting.some(({ isUrgent }) => isUrgent)) {
      // The requests that arrived together all get their turn before this runs.
      lane.underWay = [];
      stopWaiting(lane);
      setImmediate(() => void this.send(tenantId, lane));
    } else {
      lane.timer ??= setTimeout(() => void this.send(tenantId, lane), LONGEST_WAIT_FOR_A_RIDE);
    }
  }

  private async send(tenantId: string, lane: Lane): Promise<void> {
    stopWaiting(lane);
    lane.underWay = lane.waiting.splice(0, LARGEST_BATCH);
    await this.commitEach(tenantId, lane.underWay);
    lane.underWay = null;
    // What has gathered meanwhile leaves at once, so the database works while this process does.
    if (lane.waiting.some(({ isUrgent }) => isUrgent)) void this.send(tenantId, lane);
    else this.plan(tenantId, lane);
  }

  /** One that is refused must not cost the others their commit, so a batch that fails is halved. */
  private async commitEach(tenantId: string, batch: readonly Share[]): Promise<void> {
    try {
      await retryingRaces(() => this.commit(tenantId, batch).catch(rethrowOutage));
      for (const { done, isUrgent } of batch)
        done.resolve(isUrgent ? this.trickle.wait(tenantId) : undefined);
    } catch (error) {
      if (batch.length > 1 && !(error instanceof Unavailable)) {
        await this.commitEach(tenantId, batch.slice(0, batch.length >> 1));
        await this.commitEach(tenantId, batch.slice(batch.length >> 1));
        return;
      }
      const isRefusal = error instanceof Error && sqlStateOf(error) === NOT_PERMITTED;
      for (const { done } of batch)
        done.reject(isRefusal ? new NotPermitted(error.message) : error);
    }
  }

  /** The work's own routines come before the log's lock, which is the order that every transaction keeps. */
  private async commit(tenantId: string, batch: readonly Share[]): Promise<void> {
    const own = (): CollectedRoutines =>
      CollectedRoutines.merge(batch.map(({ routines }) => routines));
    const append = async (head: Head, routines: CollectedRoutines): Promise<Head> => {
      const entries = chain(
        head,
        batch.flatMap((share) => share.entries),
      );
      await routines.call('append_entries', entries);
      await this.follow(entries, routines);
      return entries.at(-1) ?? head;
    };

    const { heads } = this.database;
    const guess = heads.guess(tenantId);
    if (guess) {
      const all = own();
      const head = await append(guess, all);
      const way = head.position - guess.position > LARGEST_JOINT ? 'callAlone' : 'call';
      const [outcome] = await this.commitAt[way](tenantId, guess.hash, JSON.stringify(all));
      if (outcome?.isMade) {
        heads.note(tenantId, head);
        return;
      }
    }

    await this.database.onConnection(tenantId, async (client) => {
      await client.query('begin isolation level read committed');
      try {
        const [locked] = await select(client, tenantId, own(), `${SCHEMA}.lock_log() as head`);
        if (!locked) throw new Error('The log was not locked.');
        const rest = new CollectedRoutines();
        const head = await append(locked.head, rest);
        await select(client, tenantId, rest);
        await client.query('commit');
        heads.note(tenantId, head);
      } catch (error) {
        if (!outageOf(error)) await client.query('rollback');
        throw error;
      }
    });
  }
}

function stopWaiting(lane: Lane): void {
  clearTimeout(lane.timer);
  lane.timer = undefined;
}

async function select(
  client: pg.PoolClient,
  tenantId: string,

  routines: CollectedRoutines,
  ...more: string[]
): Promise<{ head: Head }[]> {
  const { terms, values } = routines.toSql();
  const text = `select ${[...terms, ...more].join()} where ${SCHEMA}.enter($1)`;
  return (await client.query<{ head: Head }>(text, [tenantId, ...values])).rows;
}
