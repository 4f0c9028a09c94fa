-- Of the events that began more than 25 hours before a range, only these can reach into it.
create index long_cached_events on grantkeeper.cached_events (tenant_id, connection_id, generation, starts_at, event_key)
  where ends_at - starts_at > interval '25 hours';

create or replace function grantkeeper.cached_events_page(
  tenant uuid, connection uuid, known_stamp text, copy uuid,
  range_from timestamptz, range_to timestamptz, after_start timestamptz, after_key uuid, size integer
) returns table (rank float8, tie uuid, event bytea) -- Planning costs more than a page does, and the order leaves only these two indexes to choose.
  language plpgsql stable set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_sort = off
as $$
declare
  near constant timestamptz := range_from - interval '25 hours';
begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true);
  if not exists (select from grantkeeper.connection_stamps where id = connection and stamp = known_stamp) then
    return next;
    return;
  end if;
  if after_start < near then
    return query
      select round(date_part('epoch', e.starts_at) * 1000), e.event_key, e.event
      from grantkeeper.cached_events e
      where (e.connection_id, e.generation) = (connection, copy) and e.ends_at - e.starts_at > interval '25 hours'
        and e.starts_at < near and e.ends_at > range_from and (e.starts_at, e.event_key) > (after_start, after_key)
      order by e.starts_at, e.event_key limit size;
    -- Just before every event that starts there.
    after_start := near - interval '1 microsecond';
  end if;
  return query
    select round(date_part('epoch', e.starts_at) * 1000), e.event_key, e.event
    from grantkeeper.cached_events e
    where (e.connection_id, e.generation) = (connection, copy)
      and e.starts_at < range_to and e.ends_at > range_from
      and (e.starts_at, e.event_key) > (after_start, after_key)
    order by e.starts_at, e.event_key limit size;
end $$;

-- The stamp changes with each write to a member's contacts. Without a row, there has been none.
create table grantkeeper.address_books (
  tenant_id uuid not null,
  member_id uuid not null,
  stamp uuid not null,
  primary key (tenant_id, member_id),
  foreign key (tenant_id, member_id) references grantkeeper.members on delete cascade
);
call grantkeeper.isolate('grantkeeper.address_books');
