import assert from 'node:assert/strict';
import type { Head, LogEntry } from '../../src/domain/log/log-entry.js';
import { ENTRIES_A_DAY, History } from '../data/history.ts';
import { timed } from '../measure/samples.ts';
import { atOnce, auditRowsOf, DAY } from '../product/domain.js';
import { ENTRIES } from '../product/service.js';
import { Api } from './api.ts';
import { Deployment } from './deployment.ts';
import { Operator, type Tenant } from './operator.ts';
import { ShiftedClock } from './shifted-clock.ts';
import type { Stage } from './stage.ts';

/** A tenant with a long log, alone in its database. */
export interface LongLog {
  readonly deployment: Deployment;
  readonly tenant: Tenant;
  readonly history: History;
}

export interface PackedLog extends LongLog {
  readonly packingMs: number;
}

export function smallLog(stage: Stage): Promise<LongLog> {
  return longLog(stage, new History(stage.sizes.entries.small));
}

export function largeLog(stage: Stage): Promise<LongLog> {
  return longLog(stage, new History(stage.sizes.entries.large));
}

/** Like the large log's last quarter, and nothing else. */
export function quarterLog(stage: Stage): Promise<LongLog> {
  const { quarterDays, entries } = stage.sizes;
  return longLog(stage, new History(quarterDays * ENTRIES_A_DAY, entries.large));
}

export async function packedLargeLog(stage: Stage): Promise<PackedLog> {
  return packedCopy(stage, await stage.shared(largeLog));
}

export async function packedQuarterLog(stage: Stage): Promise<PackedLog> {
  return packedCopy(stage, await stage.shared(quarterLog));
}

async function packedCopy({ sizes }: Stage, log: LongLog): Promise<PackedLog> {
  const { tenant, history } = log;
  const deployment = await log.deployment.copy();
  const before = new Date(Date.now() - sizes.packAfterDays * DAY);
  const packingMs = await timed(() => deployment.pack(before));
  await deployment.settle();

  const packed = await deployment.number('select max(until) from grantkeeper.log_segments');
  assert.ok(packed >= history.size - sizes.packAfterDays * ENTRIES_A_DAY, `${packed} are packed.`);
  const host = new Api(deployment.url, tenant.host.token);
  return { deployment, tenant: { ...tenant, host }, history, packingMs };
}

export async function longLog(stage: Stage, history: History): Promise<LongLog> {
  const { size } = history;
  const deployment = await Deployment.create(stage);
  // The tenant's own first entries must be the oldest, as in a log that has really grown.
  const clock = new ShiftedClock();
  clock.shift(history.began.getTime() - Date.now());
  await using operator = await Operator.open(deployment, clock);
  const tenant = await operator.createTenant('admin@example.com');

  const [head] = await deployment.query<Head>(
    `select position::integer, encode(hash, 'hex') as hash from grantkeeper.log_entries
     where tenant_id = $1 order by position desc limit 1`,
    [tenant.id],
  );
  assert.ok(head);
  // The next batch is hashed while PostgreSQL takes this one.
  let inserting: Promise<unknown> = Promise.resolve();
  for (const batch of history.batches(tenant.id, head)) {
    await inserting;
    inserting = insert(deployment, tenant.id, batch);
    await new Promise(setImmediate);
  }
  await inserting;

  // What the daily checkpoint would have left. Without it, the whole log is checked at start.
  await deployment.query(
    `insert into grantkeeper.log_checks (tenant_id, checked_at, wholly_checked_at, daily_at, position)
     values ($1, now(), now(), now(), $2)`,
    [tenant.id, size],
  );
  await deployment.settle();
  const stored = 'select count(*) from grantkeeper.log_entries where tenant_id = $1';
  assert.equal(await deployment.number(stored, [tenant.id]), size);
  return { deployment, tenant, history };
}

function insert(deployment: Deployment, tenantId: string, entries: LogEntry[]): Promise<unknown> {
  const rows = atOnce(auditRowsOf(ENTRIES, entries)).map((row) => ({ ...row, source: undefined }));
  return deployment.query(
    `with entries as (
       insert into grantkeeper.log_entries (tenant_id, position, stream, version, type,
         schema_version, at, actor, target, request_id, data, prev_hash, hash)
       select $1::uuid, position, stream, version, type, "schemaVersion", at, actor, target,
         "requestId", data, decode("prevHash", 'hex'), decode(hash, 'hex')
       from jsonb_to_recordset($2) as entry (position bigint, stream text, version integer,
         type text, "schemaVersion" integer, at timestamptz, actor jsonb, target jsonb,
         "requestId" uuid, data jsonb, "prevHash" text, hash text))
     select grantkeeper.add_audit_rows($3)
     where set_config('grantkeeper.tenant_id', $1::text, true) is not null`,
    [tenantId, JSON.stringify(entries), JSON.stringify(rows)],
  );
}
