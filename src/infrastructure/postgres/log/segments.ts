import { stepPaced } from '../../../application/pace.js';
import { isFinish } from '../../../domain/log/events.js';
import {
  type LogEntry,
  type SegmentEnds,
  type SegmentEntry,
  unpack,
} from '../../../domain/log/log-entry.js';
import { fragment, Sql } from '../sql.js';

const AT = fragment`to_char(at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') as at`;

/** The columns of an entry, spelled as they were hashed. */
export const ENTRY = fragment`
  tenant_id, position, stream, version, type, schema_version, ${AT}, actor, target, request_id, data,
  encode(prev_hash, 'hex') as prev_hash, encode(hash, 'hex') as hash`;

/** Reads the packed part of a log. */
export class Segments {
  constructor(private readonly sql: Sql) {}

  /** The first segment that reaches beyond a position. */
  async beyond(position: number): Promise<{ until: number; entries: LogEntry[] } | null> {
    const ends = await this.sql.maybe<SegmentEnds>`
      select after, until, encode(prev_hash, 'hex') as prev_hash, encode(hash, 'hex') as hash
      from log_segments where until > ${position} order by until limit 1`;
    if (!ends) return null;
    const stored = await this.sql.all<SegmentEntry>`
      select tenant_id, after + step as position, stream_kind || '-' || stream_id as stream, version, type,
             schema_version, ${AT}, actor, jsonb_build_object('kind', target_kind, 'id', target_id) as target,
             request_id, one.data, null as prev_hash, null as hash
      from log_segments s,
           unnest(steps, stream_kinds, stream_ids, versions, types, schema_versions, ats, actors,
                  target_kinds, target_ids, request_ids, s.data)
           as one (step, stream_kind, stream_id, version, type, schema_version, at, actor,
                   target_kind, target_id, request_id, data)
      where until = ${ends.until}
      union all
      select ${ENTRY} from log_entries where position > ${ends.after} and position <= ${ends.until}
      order by position`;
    return { until: ends.until, entries: await stepPaced(unpack(ends, stored)) };
  }

  /** The entries after `last` among which are the packed finishes of what starts from `first` to `last`. */
  async withFinishesOf(first: number, last: number): Promise<LogEntry[]> {
    const places = await this.sql.all<{ position: number }>`
      select distinct position from log_segments, unnest(later_finishes || until) as position
      where until >= ${first} and position > ${last}
        and until <= coalesce((select min(until) from log_segments where until >= ${last}), ${last})
      order by position`;
    const found: LogEntry[] = [];
    let reached = last;
    for (const { position } of places) {
      if (position <= reached) continue;
      const segment = await this.beyond(position - 1);
      if (!segment) break;
      found.push(...segment.entries.filter((entry) => entry.position > last && isFinish(entry)));
      reached = segment.until;
    }
    return found;
  }
}
