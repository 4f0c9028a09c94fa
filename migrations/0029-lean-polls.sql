-- A poll that finds nothing, and a first read, take a few of these routines in place of transactions.
-- One statement may call them for several tenants. So each enters its own, as the runtime role and
-- under row security, and gives up rather than wait for a lock.

-- A shared commit that is chained to this head. False, with nothing done, if it cannot be made at
-- once. Its caller then tries under the log's lock, and there learns of any fault.
create function grantkeeper.commit_at(tenant uuid, head text, calls jsonb, out is_made boolean)
  language plpgsql set lock_timeout = '2ms'
as $$ declare one jsonb; begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true);
  is_made := head is not distinct from grantkeeper.log_head()->>'hash';
  if not is_made then return; end if;
  for one in select jsonb_array_elements(calls) loop
    execute format('select grantkeeper.%I($1)', one->>0) using one->1;
  end loop;
exception when others then
  is_made := false;
end $$;

-- Takes a lease, or gives it up for a time of zero. False if it is another's, or is being asked for.
create function grantkeeper.lease(asked text, asker uuid, ms integer, out is_done boolean)
  language plpgsql set lock_timeout = '2ms' set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ begin
  if ms = 0 then
    delete from grantkeeper.leases where name = asked and holder = asker;
    is_done := true;
  else
    insert into grantkeeper.leases as l (name, holder, expires_at) values (asked, asker, now() + ms * interval '1 ms')
    on conflict (name) do update set holder = excluded.holder, expires_at = excluded.expires_at
    where l.expires_at < now();
    is_done := found;
  end if;
exception when lock_not_available then
  is_done := false;
end $$;

-- An owner's secret, still sealed. Another Vault than the built-in one has to be asked for it by id.
create function grantkeeper.found_secret(owner uuid, out secret_id uuid, out sealed bytea)
  language plpgsql stable set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ begin
  select r.secret_id, v.sealed into secret_id, sealed
  from grantkeeper.secret_refs r
  left join grantkeeper_vault.secrets v on (v.tenant_id, v.id) = (r.tenant_id, r.secret_id)
  where r.owner_id = owner;
end $$;

create function grantkeeper.held_grant(tenant uuid, asked uuid)
  returns table (
    ref uuid, connection_id uuid, rotations integer, retired_at timestamptz, address_key text, subject_key text,
    expires_at timestamptz, provider text, client_id text, kind text, secret_id uuid, sealed bytea)
  language plpgsql stable set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true);
  return query
    select g.ref, g.connection_id, g.rotations, g.retired_at, g.address_key, g.subject_key,
      g.expires_at, g.provider, g.client_id, g.kind, secret.*
    from grantkeeper.grants g, grantkeeper.found_secret(asked) secret where g.ref = asked;
end $$;

-- Gives a due sync to a run, and returns all that the run needs. No row if there is nothing to run.
-- The rest is read after the sync is locked, so whatever changes later also finds the run and ends it.
create function grantkeeper.claim_sync(tenant uuid, asked uuid, run uuid, at_time timestamptz, lease_end timestamptz)
  returns table (
    id uuid, connection_id uuid, calendar_ref uuid, problem text, problem_reason text, requested boolean,
    run_id uuid, due_at timestamptz, not_before timestamptz, failures integer, misses integer, pinged boolean,
    pushed boolean, watch_after timestamptz, snapshot bytea,
    row_version text, status json, details bytea,
    limits json, keeps_titles boolean, channels json, secret_id uuid, sealed bytea, head json)
  language plpgsql set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ declare connection grantkeeper.connection_status; begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true);
  perform from grantkeeper.calendar_syncs s where s.id = asked and s.due_at <= at_time for update skip locked;
  if not found then return; end if;

  select c.* into connection from grantkeeper.calendar_syncs s
  join grantkeeper.connection_status c on c.id = s.connection_id and s.calendar_ref = any(c.calendar_refs)
  where s.id = asked;
  if not found then return; end if;

  return query
    with claimed as (
      update grantkeeper.calendar_syncs s set requested = false, pinged = false, run_id = run, due_at = lease_end
      where s.id = asked
      returning s.id, s.connection_id, s.calendar_ref as ref, s.problem, s.problem_reason, s.requested, s.run_id,
        s.due_at, s.not_before, s.failures, s.misses, s.pinged, s.pushed, s.watch_after, s.snapshot, s.xmin::text)
    select claimed.*,
      json_build_object(
        'id', connection.id, 'grant', connection.latest_grant, 'madeAt', connection.made_at,
        'connectedAt', connection.connected_at, 'calendarRefs', connection.calendar_refs,
        'problem', connection.problem, 'problemReason', connection.problem_reason, 'revoked', connection.revoked,
        'owner', case when connection.member_id is null then json_build_object('kind', 'tenant')
                      else json_build_object('kind', 'member', 'id', connection.member_id) end),
      (select d.details from grantkeeper.connection_details d where (d.connection_id, d.ref) = (connection.id, claimed.ref)),
      (select json_build_object('plan', t.plan, 'limitOverrides', t.limit_overrides) from grantkeeper.tenants t),
      (select m.store_event_titles from grantkeeper.members m where m.id = connection.member_id),
      -- The first calendar's run also gets those whose sync is gone.
      (select coalesce(json_agg(json_build_object(
          'id', p.id, 'syncId', p.sync_id, 'address', p.address, 'resourceId', p.resource_id,
          'openedAt', p.opened_at, 'expiresAt', p.expires_at, 'lastMessage', p.last_message)), '[]')
       from grantkeeper.push_channels p
       where p.grant_ref = (connection.latest_grant->>'grantRef')::uuid
         and (p.sync_id = asked or claimed.ref = connection.calendar_refs[1]
           and not exists (select from grantkeeper.calendar_syncs other where other.id = p.sync_id))),
      secret.secret_id, secret.sealed, grantkeeper.log_head()
    from claimed, grantkeeper.found_secret(connection.id) secret;
end $$;

-- Ends a run that has changed nothing. False if anybody has written to its sync since the claim.
create function grantkeeper.release_sync(
  tenant uuid, asked uuid, run uuid, row_version text,
  next_due timestamptz, is_pushed boolean, next_snapshot bytea, completed timestamptz,
  out is_released boolean
)
  language plpgsql set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true);
  perform from grantkeeper.calendar_syncs s
  where s.id = asked and s.run_id = run and s.xmin::text = row_version for update skip locked;
  is_released := found;
  update grantkeeper.calendar_syncs s
  set run_id = null, due_at = next_due, not_before = null, pushed = is_pushed, snapshot = next_snapshot, synced_at = completed
  where s.id = asked and is_released;
end $$;

-- With the connection's key and the log's head, which a first read would otherwise have to fetch.
drop function grantkeeper.cache_basis;
create function grantkeeper.cache_basis(asking_tenant uuid, asked_connection uuid, wants_key boolean)
  returns table (
    stamp text, connection json, tenant json, ref uuid, details bytea, sync json, snapshot bytea,
    secret_id uuid, sealed bytea, head json)
  language plpgsql stable set plan_cache_mode = force_generic_plan
as $$ begin
  perform set_config('grantkeeper.tenant_id', asking_tenant::text, true);
  if wants_key then
    select * into secret_id, sealed from grantkeeper.found_secret(asked_connection);
    head := grantkeeper.log_head();
  end if;
  return query
    select
      (select known.stamp from grantkeeper.connection_stamps known where known.id = asked_connection),
      json_build_object(
        'id', c.id, 'revoked', c.revoked, 'calendarRefs', c.calendar_refs,
        'owner', case when c.member_id is null then json_build_object('kind', 'tenant')
                      else json_build_object('kind', 'member', 'id', c.member_id) end),
      json_build_object('plan', t.plan, 'limitOverrides', t.limit_overrides),
      d.ref, d.details,
      case when s.id is not null then json_build_object('failures', s.failures, 'misses', s.misses, 'pushed', s.pushed) end,
      s.snapshot, secret_id, sealed, head
    from grantkeeper.connection_status c
    join grantkeeper.tenants t on t.tenant_id = c.tenant_id
    left join grantkeeper.connection_details d
      on (d.tenant_id, d.connection_id) = (c.tenant_id, c.id) and d.ref = any(c.calendar_refs)
    left join grantkeeper.calendar_syncs s on (s.tenant_id, s.connection_id, s.calendar_ref) = (c.tenant_id, c.id, d.ref)
    where c.id = asked_connection
    order by array_position(c.calendar_refs, d.ref);
end $$;
