create table grantkeeper.consents (
  tenant_id uuid not null,
  state_hash bytea not null,
  id uuid not null,
  session_id uuid not null,
  owner text not null,
  provider text not null,
  client_id text not null,
  capabilities jsonb not null,
  -- The PKCE verifier, under the deployment's key.
  code_verifier bytea not null,
  expires_at timestamptz not null,
  primary key (tenant_id, state_hash),
  foreign key (tenant_id, session_id) references grantkeeper.sessions on delete cascade
);
call grantkeeper.isolate('grantkeeper.consents');

-- Projection: credential status, one row for each live connection.
create table grantkeeper.connection_status (
  tenant_id uuid not null,
  id uuid not null,
  -- Null for the tenant's own connection.
  member_id uuid,
  latest_grant jsonb not null,
  connected_at timestamptz not null,
  calendar_ref uuid,
  problem text,
  revoked text,
  primary key (tenant_id, id)
);
create unique index one_live_connection_per_tenant
  on grantkeeper.connection_status (tenant_id) where member_id is null;
create unique index one_live_connection_per_member_and_client
  on grantkeeper.connection_status (tenant_id, member_id, (latest_grant->>'clientId'));
call grantkeeper.isolate('grantkeeper.connection_status');

-- What the log's accountRef and calendarRef stand for, under the connection's data key.
create table grantkeeper.connection_details (
  tenant_id uuid not null,
  connection_id uuid not null,
  kind text not null check (kind in ('account', 'calendar')),
  ref uuid not null,
  details bytea not null,
  primary key (tenant_id, connection_id, kind)
);
call grantkeeper.isolate('grantkeeper.connection_details');

-- A retired grant outlives its connection, and its tenant, until the job has ended it.
create table grantkeeper.grants (
  tenant_id uuid not null,
  ref uuid not null,
  connection_id uuid,
  provider text not null,
  client_id text not null,
  -- What the secret is, and how often it has been replaced.
  kind text not null,
  rotations integer not null default 0,
  -- Keyed hashes of what is known of the account.
  address_key text,
  subject_key text,
  expires_at timestamptz,
  retired_at timestamptz,
  primary key (tenant_id, ref)
);
create index on grantkeeper.grants (address_key);
create index on grantkeeper.grants (subject_key);
call grantkeeper.isolate('grantkeeper.grants');

create function grantkeeper.account_in_use(address text, subject text, at_time timestamptz)
  returns boolean
  language sql stable security definer set search_path = pg_catalog, pg_temp
as $$
  select exists (
    select from grantkeeper.grants
    where (address_key = address or subject_key = subject) and retired_at is null
      and (expires_at is null or expires_at > at_time)
  )
$$;

-- Belongs to no tenant. A row names a keyed hash, and lasts as long as the work.
create table grantkeeper.leases (
  name text primary key,
  holder uuid not null,
  expires_at timestamptz not null
);

-- Keyed hashes of the tokens that import-tokens has taken over.
create table grantkeeper.imported_tokens (
  tenant_id uuid not null references grantkeeper.tenants on delete cascade,
  token_hash bytea not null,
  member_id uuid,
  primary key (tenant_id, token_hash),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade
);
call grantkeeper.isolate('grantkeeper.imported_tokens');
