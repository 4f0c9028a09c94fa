-- Changes with anything that an answer about a connection's events is made from. A row's xmin
-- changes with every update of it, so no writer has to remember this.
create view grantkeeper.connection_stamps with (security_invoker) as
  select c.tenant_id, c.id, concat_ws(' ', c.revision, s.xmin, t.xmin) as stamp
  from grantkeeper.connection_status c
  join grantkeeper.tenants t on t.tenant_id = c.tenant_id
  left join grantkeeper.calendar_syncs s on (s.tenant_id, s.connection_id) = (c.tenant_id, c.id);

-- All that a repeated read asks: whose credential this is, and the stamp of one of their
-- connections. It takes the questions of several requests, and answers in their order.
create function grantkeeper.find_callers(tokens bytea[], connections uuid[], at_time timestamptz)
  returns json
  language plpgsql stable security definer set search_path = pg_catalog, pg_temp
  set plan_cache_mode = force_generic_plan
as $$ begin
  return (
    select json_agg(json_build_object(
      'caller', found.caller,
      'stamp', (select stamp from grantkeeper.connection_stamps c
                where (c.tenant_id, c.id) = (found.tenant_id, asked.connection))
    ) order by asked.number)
    from unnest(tokens, connections) with ordinality as asked (token, connection, number)
    left join lateral (
      select k.tenant_id,
             json_build_object('kind', 'agent', 'tenantId', k.tenant_id, 'keyId', k.id, 'scopes', k.scopes) as caller
      from grantkeeper.api_keys k
      where k.token_hash = asked.token and (k.expires_at is null or k.expires_at > at_time)
      union all
      select m.tenant_id,
             json_build_object('kind', 'member', 'tenantId', m.tenant_id, 'memberId', m.member_id,
                               'role', m.role, 'sessionId', m.session_id, 'viaKeyId', m.via_key_id)
      from grantkeeper.find_member(asked.token, null, at_time) m
      limit 1
    ) as found on true
  );
end $$;

-- What a connection's stamp stands for, in one round trip, as the runtime role and under row security.
create function grantkeeper.cache_basis(asking_tenant uuid, asked_connection uuid)
  returns table (stamp text, connection json, tenant json, sync json, snapshot bytea)
  language plpgsql stable set plan_cache_mode = force_generic_plan
as $$ begin
  perform set_config('grantkeeper.tenant_id', asking_tenant::text, true);
  return query select
    (select known.stamp from grantkeeper.connection_stamps known where known.id = c.id),
    json_build_object(
      'id', c.id, 'revoked', c.revoked, 'calendarRef', c.calendar_ref,
      'owner', case when c.member_id is null then json_build_object('kind', 'tenant')
                    else json_build_object('kind', 'member', 'id', c.member_id) end),
    json_build_object('plan', t.plan, 'limitOverrides', t.limit_overrides),
    case when s.id is not null
         then json_build_object('failures', s.failures, 'misses', s.misses, 'pushed', s.pushed) end,
    s.snapshot
  from grantkeeper.connection_status c
  join grantkeeper.tenants t on t.tenant_id = c.tenant_id
  left join grantkeeper.calendar_syncs s on (s.tenant_id, s.connection_id) = (c.tenant_id, c.id)
  where c.id = asked_connection;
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
