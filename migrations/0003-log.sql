-- No key points at tenants: the log outlives its tenant.
create table grantkeeper.log_entries (
  tenant_id uuid not null,
  position bigint not null check (position > 0),
  stream text not null,
  version integer not null check (version > 0),
  type text not null,
  schema_version integer not null,
  at timestamptz(3) not null,
  actor jsonb not null,
  target jsonb not null,
  request_id uuid not null,
  data jsonb not null,
  prev_hash bytea check ((prev_hash is null) = (position = 1)),
  hash bytea not null,
  primary key (tenant_id, position),
  unique (tenant_id, stream, version)
);
create index connections_ever_made on grantkeeper.log_entries (tenant_id) where type = 'Connected';
call grantkeeper.isolate('grantkeeper.log_entries');

-- Projection: one row for each action.
create table grantkeeper.audit_rows (
  tenant_id uuid not null,
  position bigint not null check (position > 0),
  at timestamptz(3) not null,
  kind text not null,
  action text not null,
  outcome text not null,
  actor_kind text not null,
  actor_id uuid,
  via_key_id uuid,
  target_kind text not null,
  target_id uuid not null,
  request_id uuid not null,
  status smallint,
  duration_ms integer,
  -- The entry from which the row's sentence is made on reading: a call's finish, or else its own.
  told_by bigint not null,
  primary key (tenant_id, position)
);
create index on grantkeeper.audit_rows (tenant_id, at, position);
create index on grantkeeper.audit_rows (tenant_id, target_id, position);
create index on grantkeeper.audit_rows (tenant_id, kind, position);
create index on grantkeeper.audit_rows (tenant_id, action, position);
-- What is left out of these is so common that the primary key finds a page of it as quickly.
create index on grantkeeper.audit_rows (tenant_id, outcome, position) where outcome <> 'succeeded';
create index on grantkeeper.audit_rows (tenant_id, actor_id, position) where actor_id is not null;
create index on grantkeeper.audit_rows (tenant_id, via_key_id, position) where via_key_id is not null;
call grantkeeper.isolate('grantkeeper.audit_rows');
