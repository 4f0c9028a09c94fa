import { mapPaced, stepPaced } from '../../../application/pace.js';
import type { StoredRow } from '../../../domain/audit/audit-row.js';
import { endOfSpan, runsOf } from '../../../domain/audit/packing.js';
import { ALL_TIME, DAY, type OpenPeriod } from '../../../domain/time.js';
import { fragment, Sql } from '../sql.js';
import {
  type Bounds,
  type Condition,
  inPeriod,
  orderOf,
  SORT,
  SORT_COLUMNS,
  unionOf,
  within,
} from './row-filter.js';

const RUNS_AT_ONCE = 200;

const ROWS = fragment`
  select ${SORT}, position, at, request_id, status, duration_ms, count, told_by,
    coalesce(jsonb_set(source, '{data,durationMs}', to_jsonb(duration_ms)), source) as source
  from audit_runs,
  unnest(positions, ats, request_ids, statuses, durations, counts, told_bys, sources)
  as one (position, at, request_id, status, duration_ms, count, told_by, source)`;

/** The audit rows of packed entries. */
export class AuditRuns {
  constructor(private readonly sql: Sql) {}

  async add(rows: readonly StoredRow[]): Promise<void> {
    const runs = await stepPaced(runsOf(rows));
    while (runs.length > 0) {
      const some = await mapPaced(runs.splice(0, RUNS_AT_ONCE), (run) => JSON.stringify(run));
      await this.sql.run`
        insert into audit_runs
        select current_tenant(), max(position), min(position), max(at), min(at), kind, action, outcome, provider, routine,
               actor->>'kind', (actor->>'id')::uuid, (actor->>'via')::uuid, target->>'kind', (target->>'id')::uuid,
               sum(coalesce(count, 1)), array_agg(position), array_agg(at), array_agg("requestId"), array_agg(status),
               array_agg("durationMs"), array_agg(count), array_agg("toldBy"),
               -- Without its duration, which has a list of its own, a call's source compresses to next to nothing.
               array_agg(case when "durationMs" is null then source else source #- '{data,durationMs}' end)
        from jsonb_array_elements(${`[${some.join()}]`}) with ordinality as run (rows, number),
             jsonb_to_recordset(rows) as one (
               position bigint, at timestamptz, kind text, action text, outcome text, provider text, routine boolean,
               actor jsonb, target jsonb, "requestId" uuid, status smallint, "durationMs" integer, count integer,
               "toldBy" bigint, source jsonb)
        group by number, kind, action, outcome, provider, routine, actor, target`;
    }
  }

  async remove(after: number, until: number): Promise<void> {
    await this.sql
      .run`delete from audit_runs where last_position > ${after} and last_position <= ${until}`;
  }

  between(after: number, until: number): Promise<StoredRow[]> {
    return this.sql.all`
      ${ROWS} where last_position > ${after} and last_position <= ${endOfSpan(until)} and first_position <= ${until}
        and position > ${after} and position <= ${until}`;
  }

  /** The first rows lie in as many of the runs that end first, or in those that lie across the upper bound. */
  first(branches: readonly Condition[], bounds: Bounds, size: number): Promise<StoredRow[]> {
    const { below, across, order } = bounds.isByTime ? byTime(bounds) : byPosition(bounds);
    const candidates = branches.flatMap((branch) => {
      const runs = fragment`
        select last_position, positions, ats from audit_runs
        where ${branch} and last_position > ${bounds.after} and first_position <= ${bounds.until}`;
      return [
        fragment`${runs} and ${below} order by ${order} fetch first (${size}::integer) rows with ties`,
        fragment`${runs} and ${across}`,
      ];
    });
    return this.sql.all`
      with picked as (
        select last_position as run, position as wanted
        from (${unionOf(candidates)}) as candidate, unnest(positions, ats) as one (position, at)
        where ${within(bounds)} order by ${orderOf(bounds)} limit ${size})
      ${ROWS} where last_position = any(array(select run from picked)) and position in (select wanted from picked)`;
  }

  /** Selects of `SORT_COLUMNS` and a count. Only a run that lies across an end of the period is opened. */
  static counted(branch: Condition, period: OpenPeriod): Condition {
    const { from = ALL_TIME.from, to = ALL_TIME.to } = period;
    return fragment`
      select ${SORT_COLUMNS}, case when first_at >= ${from} and last_at < ${to} then total else (
        select sum(coalesce(count, 1)) from unnest(ats, counts) as one (at, count) where ${inPeriod(period)}) end as count
      from audit_runs
      where ${branch} and last_at >= ${from} and last_at < ${endOfDay(to)} and first_at < ${to}`;
  }
}

type Search = Record<'below' | 'across' | 'order', Condition>;

function byPosition({ until }: Bounds): Search {
  return {
    below: fragment`last_position <= ${until}`,
    across: fragment`last_position > ${until} and last_position <= ${endOfSpan(until)}`,
    order: fragment`last_position desc`,
  };
}

function byTime({ from = ALL_TIME.from, to = ALL_TIME.to, following }: Bounds): Search {
  const top = following && following.at < to ? following.at : to;
  return {
    below: fragment`last_at >= ${from} and last_at < ${top}`,
    across: fragment`last_at >= ${top} and last_at < ${endOfDay(top)} and first_at <= ${top}`,
    order: fragment`last_at desc`,
  };
}

function endOfDay(instant: Date): Date {
  return new Date((Math.floor(instant.getTime() / DAY) + 1) * DAY);
}
