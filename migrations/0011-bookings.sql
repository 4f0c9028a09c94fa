-- Changes whenever an answer about the connection that was cached anywhere may be out of date.
alter table grantkeeper.connection_status add revision uuid not null default gen_random_uuid();

create table grantkeeper.bookings (
  tenant_id uuid not null,
  connection_id uuid not null,
  -- A keyed hash of the caller's id, which may say anything.
  ref uuid not null,
  state text not null,
  event_id text not null,
  starts_at timestamptz not null,
  ends_at timestamptz not null,
  -- Keyed hashes: of the calendar, and of the calendar with this connection. They are ranges of one
  -- number each, which an exclusion constraint can compare without an extension.
  calendar_lane int8range not null,
  connection_lane int8range not null,
  -- The rest, under the connection's data key.
  details bytea not null,
  primary key (tenant_id, connection_id, ref),
  constraint one_booking_for_a_time exclude using gist
    (connection_lane with &&, tstzrange(starts_at, ends_at) with &&)
    where (state in ('pending', 'confirmed')),
  -- Two connections, even of two tenants, can have one calendar. Google's free/busy keeps their
  -- bookings apart once it has the event, and this does until then.
  constraint one_write_for_a_time exclude using gist
    (calendar_lane with &&, tstzrange(starts_at, ends_at) with &&)
    where (state = 'pending')
);
create unique index on grantkeeper.bookings (tenant_id, event_id);
create index on grantkeeper.bookings (tenant_id, connection_id, ends_at);
call grantkeeper.isolate('grantkeeper.bookings');

create table grantkeeper.feeds (
  tenant_id uuid not null,
  connection_id uuid not null,
  token_hash bytea not null unique,
  created_at timestamptz not null,
  primary key (tenant_id, connection_id)
);
call grantkeeper.isolate('grantkeeper.feeds');

create function grantkeeper.find_feed(token bytea) returns table (tenant_id uuid, connection_id uuid)
  language sql stable security definer set search_path = pg_catalog, pg_temp
as $$
  select tenant_id, connection_id from grantkeeper.feeds where token_hash = token
$$;
