create table grantkeeper.calendar_syncs (
  tenant_id uuid not null,
  connection_id uuid not null,
  id uuid not null,
  requested boolean not null,
  run_id uuid,
  due_at timestamptz not null,
  not_before timestamptz,
  failures integer not null,
  misses integer not null,
  -- The last whole copy: its generation, window and sync token, under the connection's data key.
  snapshot bytea,
  -- When that was completed, or else when the wait for the first began.
  synced_at timestamptz not null default now(),
  primary key (tenant_id, connection_id),
  unique (tenant_id, id)
);
create index on grantkeeper.calendar_syncs (due_at);
call grantkeeper.isolate('grantkeeper.calendar_syncs');

create function grantkeeper.syncs_due_by(deadline timestamptz)
  returns table (tenant_id uuid, sync_id uuid, due_at timestamptz, is_retry boolean)
  language sql stable security definer set search_path = pg_catalog, pg_temp
as $$
  select tenant_id, id, due_at, failures > 0 and not requested from grantkeeper.calendar_syncs
  where due_at <= deadline
  order by due_at
  limit 10000
$$;

create table grantkeeper.manual_syncs (
  tenant_id uuid not null,
  connection_id uuid not null,
  requested_at timestamptz[] not null,
  primary key (tenant_id, connection_id)
);
call grantkeeper.isolate('grantkeeper.manual_syncs');

-- Projection: the event cache. Only the times are in the clear, so that a range can use an index.
create table grantkeeper.cached_events (
  tenant_id uuid not null,
  connection_id uuid not null,
  generation uuid not null,
  -- These three are keyed hashes: of the event's id, its series' id, and its content.
  event_key uuid not null,
  series_key uuid,
  digest uuid not null,
  starts_at timestamptz not null,
  ends_at timestamptz not null,
  event bytea not null,
  primary key (tenant_id, connection_id, generation, event_key)
);
create index cached_events_by_start
  on grantkeeper.cached_events (tenant_id, connection_id, generation, starts_at, event_key);
create index on grantkeeper.cached_events (tenant_id, connection_id, generation, series_key)
  where series_key is not null;
call grantkeeper.isolate('grantkeeper.cached_events');
