create table grantkeeper.attachments (
  tenant_id uuid not null,
  id uuid not null,
  -- The uploader.
  member_id uuid not null,
  object_key text not null,
  visibility text not null check (visibility in ('private', 'tenant')),
  size integer not null,
  -- The name, type and subject, under the uploader's data key. The subject's hash is keyed.
  details bytea not null,
  subject_key uuid,
  created_at timestamptz not null,
  finalized_at timestamptz,
  primary key (tenant_id, id),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade
);
create index on grantkeeper.attachments (tenant_id, created_at, id);
create index on grantkeeper.attachments (tenant_id, subject_key) where subject_key is not null;
call grantkeeper.isolate('grantkeeper.attachments');
