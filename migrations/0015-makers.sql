-- `created_by` is an actor, as the log spells one.
alter table grantkeeper.api_keys
  add created_by jsonb not null default '{"kind": "system"}', add last_used_at timestamptz;
alter table grantkeeper.feeds
  add created_by jsonb not null default '{"kind": "system"}', add expires_at timestamptz;

-- Those that exist were made when revoking a key left them alone, and a program may count on that.
alter table grantkeeper.api_keys add stands_alone boolean not null default true;
alter table grantkeeper.api_keys alter stands_alone set default false;
alter table grantkeeper.feeds add stands_alone boolean not null default true;
alter table grantkeeper.feeds alter stands_alone set default false;

-- The log knows who made those that exist. Row security lets even the owner write one tenant at a time.
do $$ declare tenant uuid; begin
  for tenant in select tenant_id from grantkeeper.tenants loop
    perform set_config('grantkeeper.tenant_id', tenant::text, true);
    update grantkeeper.api_keys k set created_by = coalesce((
      select actor from grantkeeper.log_entries e
      where e.tenant_id = tenant and stream = 'api-key-' || k.id and version = 1), created_by)
    where tenant_id = tenant;
    update grantkeeper.feeds f set created_by = coalesce((
      select actor from grantkeeper.log_entries e
      where e.tenant_id = tenant and stream = 'feed-' || f.connection_id and type = 'FeedOpened'
      order by version desc limit 1), created_by)
    where tenant_id = tenant;
  end loop;
  perform set_config('grantkeeper.tenant_id', '', true);
end $$;

-- On the path of a request, so it waits neither for a lock nor for the disk.
create function grantkeeper.note_key_use(tenant uuid, used_key uuid, at_time timestamptz)
  returns void language plpgsql set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true), set_config('synchronous_commit', 'off', true);
  update grantkeeper.api_keys set last_used_at = greatest(last_used_at, at_time)
  where id in (select id from grantkeeper.api_keys where id = used_key for no key update skip locked);
end $$;
