-- Totals over all tenants, which name none.
create function grantkeeper.connection_figures()
  returns table (status text, connections bigint, oldest_sync timestamptz)
  language sql stable security definer set search_path = pg_catalog, pg_temp
as $$
  select case when revoked is not null then 'revoked' when problem is not null then 'error' else 'active' end,
         count(*), min(s.synced_at)
  from grantkeeper.connection_status c
  left join grantkeeper.calendar_syncs s on (s.tenant_id, s.connection_id) = (c.tenant_id, c.id)
  group by 1
$$;
