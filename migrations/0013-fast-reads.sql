-- Changes with anything that an answer about a connection's events is made from. A row's xmin
-- changes with every update of it, so no writer has to remember this.
create view grantkeeper.connection_stamps with (security_invoker) as
  select c.tenant_id, c.id, concat_ws(' ', c.revision, s.xmin, t.xmin) as stamp
  from grantkeeper.connection_status c
  join grantkeeper.tenants t on t.tenant_id = c.tenant_id
  left join grantkeeper.calendar_syncs s on (s.tenant_id, s.connection_id) = (c.tenant_id, c.id);

-- All that a repeated read asks: whose credential this is, and the stamp of one of their connections.
create function grantkeeper.find_caller(token bytea, is_key boolean, at_time timestamptz, connection uuid)
  returns json
  language plpgsql stable security definer set search_path = pg_catalog, pg_temp
as $$
declare
  tenant uuid;
  caller json;
  found_stamp text;
begin
  if is_key then
    select tenant_id, json_build_object('kind', 'agent', 'tenantId', tenant_id, 'keyId', key_id, 'scopes', scopes)
    into tenant, caller from grantkeeper.find_agent(token, at_time);
  else
    select tenant_id, json_build_object('kind', 'member', 'tenantId', tenant_id, 'memberId', member_id,
                                        'role', role, 'sessionId', session_id, 'viaKeyId', via_key_id)
    into tenant, caller from grantkeeper.find_member(token, null, at_time);
  end if;
  if connection is not null then
    select stamp into found_stamp from grantkeeper.connection_stamps where (tenant_id, id) = (tenant, connection);
  end if;
  return json_build_object('caller', caller, 'stamp', found_stamp);
end $$;

-- A page of cached events in one round trip, as the runtime role and under row security. Being
-- stable, it sees one moment: if the stamp has changed, the only row has no event.
create function grantkeeper.cached_events_page(
  tenant uuid, connection uuid, known_stamp text, copy uuid,
  range_from timestamptz, range_to timestamptz, after_start timestamptz, after_key uuid, size integer
) returns table (rank float8, tie uuid, event bytea)
  language plpgsql stable
as $$ begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true);
  if not exists (select from grantkeeper.connection_stamps where id = connection and stamp = known_stamp) then
    return next;
    return;
  end if;
  return query select round(date_part('epoch', e.starts_at) * 1000), e.event_key, e.event
  from grantkeeper.cached_events e
  where (e.connection_id, e.generation) = (connection, copy)
    and e.starts_at < range_to and e.ends_at > range_from
    and (e.starts_at, e.event_key) > (after_start, after_key)
  order by e.starts_at, e.event_key limit size;
end $$;
