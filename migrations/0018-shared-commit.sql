-- The routines of a shared commit, which calls several of them in one statement. Each takes a JSON
-- list, and runs as the runtime role under row security. Being PL/pgSQL, they keep their plans even
-- behind a pooler. A plan that was made while its table was empty must not scan it for good.

create function grantkeeper.log_head() returns json
  language plpgsql set enable_seqscan = off
as $$ begin
  return coalesce(
    (select json_build_object('position', position, 'hash', encode(hash, 'hex'))
     from grantkeeper.log_entries order by position desc limit 1),
    '{"position": 0, "hash": null}');
end $$;

-- Makes the tenant's other writers wait until the transaction ends, and returns the head.
create function grantkeeper.lock_log() returns json language plpgsql as $$ begin
  perform pg_advisory_xact_lock(hashtextextended('grantkeeper log ' || grantkeeper.current_tenant(), 0));
  return grantkeeper.log_head();
end $$;

-- Always true, so that it can stand in the condition of the statement that needs it.
create function grantkeeper.enter(tenant uuid) returns boolean
  language plpgsql
as $$ begin
  perform set_config('grantkeeper.tenant_id', tenant::text, true), set_config('lock_timeout', '10s', true);
  return true;
end $$;

create function grantkeeper.append_entries(entries jsonb) returns void language plpgsql as $$ begin
  if grantkeeper.lock_log()->>'hash' is distinct from entries->0->>'prevHash' then
    raise 'the head has moved' using errcode = 'GK002';
  end if;
  insert into grantkeeper.log_entries (tenant_id, position, stream, version, type, schema_version, at,
                                       actor, target, request_id, data, prev_hash, hash)
  select "tenantId", position, stream, version, type, "schemaVersion", at,
         actor, target, "requestId", data, decode("prevHash", 'hex'), decode(hash, 'hex')
  from jsonb_to_recordset(entries) as entry (
    "tenantId" uuid, position bigint, stream text, version integer, type text,
    "schemaVersion" integer, at timestamptz, actor jsonb, target jsonb, "requestId" uuid,
    data jsonb, "prevHash" text, hash text);
end $$;

-- A row is in the way only if the log's tail was cut off. It stays, for the check to find.
create function grantkeeper.add_audit_rows(added jsonb) returns void language plpgsql as $$ begin
  insert into grantkeeper.audit_rows (tenant_id, position, at, kind, action, outcome, actor_kind, actor_id,
                                      via_key_id, target_kind, target_id, request_id, status, duration_ms, told_by)
  select grantkeeper.current_tenant(), position, at, kind, action, outcome, actor->>'kind', (actor->>'id')::uuid,
         (actor->>'via')::uuid, target->>'kind', (target->>'id')::uuid, "requestId", status, "durationMs", "toldBy"
  from jsonb_to_recordset(added) as one (
    position bigint, at timestamptz, kind text, action text, outcome text, actor jsonb,
    target jsonb, "requestId" uuid, status smallint, "durationMs" integer, "toldBy" bigint)
  on conflict do nothing;
end $$;

create function grantkeeper.complete_audit_rows(endings jsonb) returns void
  language plpgsql set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ declare ending record; begin
  for ending in
    select one.*, (select position from grantkeeper.log_entries e where e.stream = one.stream and version = 1) as began
    from jsonb_to_recordset(endings) as one (stream text, outcome text, status smallint, "durationMs" integer, "toldBy" bigint)
  loop
    update grantkeeper.audit_rows
    set outcome = ending.outcome, status = ending.status, duration_ms = ending."durationMs", told_by = ending."toldBy"
    where position = ending.began;
  end loop;
end $$;

create function grantkeeper.require_grants(grants jsonb) returns void
  language plpgsql set enable_seqscan = off set plan_cache_mode = force_generic_plan
as $$ declare asked record; begin
  for asked in select distinct * from jsonb_to_recordset(grants) as one (id uuid, "grantRef" text) loop
    perform from grantkeeper.connection_status
    where id = asked.id and latest_grant->>'grantRef' = asked."grantRef" and revoked is null;
    if not found then raise 'grant-withdrawn' using errcode = 'GK001'; end if;
  end loop;
end $$;
