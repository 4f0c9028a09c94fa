create table grantkeeper.members (
  tenant_id uuid not null references grantkeeper.tenants on delete cascade,
  id uuid not null,
  role text not null,
  -- Address, name and external id, under the member's data key. The two hashes are keyed.
  profile bytea not null,
  email_hash bytea not null,
  external_id_hash bytea,
  time_zone text,
  store_event_titles boolean not null,
  created_at timestamptz not null,
  primary key (tenant_id, id),
  unique (tenant_id, email_hash),
  unique (tenant_id, external_id_hash)
);
create index on grantkeeper.members (tenant_id, created_at, id);
call grantkeeper.isolate('grantkeeper.members');

create table grantkeeper.api_keys (
  tenant_id uuid not null references grantkeeper.tenants on delete cascade,
  id uuid not null,
  name text not null,
  scopes jsonb not null,
  token_hash bytea not null unique,
  created_at timestamptz not null,
  expires_at timestamptz,
  primary key (tenant_id, id)
);
call grantkeeper.isolate('grantkeeper.api_keys');

create table grantkeeper.sessions (
  tenant_id uuid not null,
  id uuid not null,
  member_id uuid not null,
  via_key_id uuid,
  bearer_hash bytea unique,
  cookie_hash bytea unique,
  link_hash bytea unique,
  link_expires_at timestamptz,
  -- `next` and `returnUrl`, under the member's data key: a URL can hold anything.
  destinations bytea not null,
  expires_at timestamptz not null,
  primary key (tenant_id, id),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade,
  foreign key (tenant_id, via_key_id) references grantkeeper.api_keys on delete cascade
);
create index on grantkeeper.sessions (tenant_id, member_id);
call grantkeeper.isolate('grantkeeper.sessions');

-- Takes either a session's bearer token or cookie, or its one-time link. PL/pgSQL keeps the
-- plan, which a statement that has to pass through a pooler cannot.
create function grantkeeper.find_member(token bytea, link bytea, at_time timestamptz)
  returns table (tenant_id uuid, member_id uuid, role text, session_id uuid, via_key_id uuid)
  language plpgsql stable rows 1 security definer set search_path = pg_catalog, pg_temp
as $$ begin
  return query select s.tenant_id, s.member_id, m.role, s.id, s.via_key_id
  from grantkeeper.sessions s
  join grantkeeper.members m on (m.tenant_id, m.id) = (s.tenant_id, s.member_id)
  left join grantkeeper.api_keys k on (k.tenant_id, k.id) = (s.tenant_id, s.via_key_id)
  where (s.bearer_hash = token or s.cookie_hash = token
         or (s.link_hash = link and s.link_expires_at > at_time))
    and s.expires_at > at_time
    and (k.expires_at is null or k.expires_at > at_time);
end $$;
