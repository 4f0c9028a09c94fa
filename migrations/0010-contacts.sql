create table grantkeeper.contacts (
  tenant_id uuid not null,
  member_id uuid not null,
  id uuid not null,
  -- Under the member's data key.
  contact bytea not null,
  -- It exists only because Google has it, and goes with the connection.
  imported boolean not null,
  -- The pass over Google's contacts that last met it. Null unless it is linked.
  seen_in uuid,
  primary key (tenant_id, member_id, id),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade
);
call grantkeeper.isolate('grantkeeper.contacts');

-- Keyed hashes of a contact's resource name, addresses, phone and birthday. A table and not an
-- array, because PostgreSQL does not use an array's index under row security.
create table grantkeeper.contact_keys (
  tenant_id uuid not null,
  member_id uuid not null,
  contact_id uuid not null,
  key uuid not null,
  primary key (tenant_id, contact_id, key),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade
);
create index on grantkeeper.contact_keys (tenant_id, member_id, key);
call grantkeeper.isolate('grantkeeper.contact_keys');

-- A row exists from a member's first import until the connection no longer has their contacts.
create table grantkeeper.contact_imports (
  tenant_id uuid not null,
  member_id uuid not null,
  connection_id uuid not null,
  -- When to run next. During a run, when its lease ends.
  due_at timestamptz not null,
  -- Where it stands, with Google's tokens, under the member's data key.
  progress bytea not null,
  primary key (tenant_id, member_id),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade
);
create index on grantkeeper.contact_imports (due_at);
call grantkeeper.isolate('grantkeeper.contact_imports');

create function grantkeeper.contact_imports_due_by(deadline timestamptz)
  returns table (tenant_id uuid, member_id uuid)
  language sql stable security definer set search_path = pg_catalog, pg_temp
as $$
  select tenant_id, member_id from grantkeeper.contact_imports
  where due_at <= deadline
  order by due_at
  limit 10000
$$;
