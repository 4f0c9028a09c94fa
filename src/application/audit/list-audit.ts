import { Query, QueryHandler, type IQueryHandler } from '@nestjs/cqrs';
import { requireScope } from '../../domain/access/permissions.js';
import type { Principal } from '../../domain/access/principal.js';
import type { AuditRow } from '../../domain/audit/audit-row.js';
import { originOf } from '../../domain/audit/origin.js';
import { readPeriod } from '../../domain/time.js';
import { atRank, paginate, type Page, type PageRequest } from '../paging.js';
import type { AuditFilter } from '../ports/event-log.js';
import { Transactions, type Transaction } from '../ports/transactions.js';

export type AuditRequest = Omit<AuditFilter, 'from' | 'to' | 'among' | 'positions'> &
  PageRequest & { readonly from?: string; readonly to?: string };

export class ListAudit extends Query<Page<AuditRow>> {
  constructor(
    readonly principal: Principal,
    readonly request: AuditRequest,
  ) {
    super();
  }
}

@QueryHandler(ListAudit)
export class ListAuditHandler implements IQueryHandler<ListAudit> {
  constructor(private readonly transactions: Transactions) {}

  execute({ principal, request }: ListAudit): Promise<Page<AuditRow>> {
    requireScope(principal, 'audit:read');
    return this.transactions.read(originOf(principal), (tx) => auditPage(tx, request));
  }
}

export async function auditPage(
  tx: Transaction,
  request: AuditRequest,
  among?: readonly string[],
): Promise<Page<AuditRow>> {
  const { timeZone } = await tx.tenant.get();
  const { from, to } = readPeriod(request, timeZone);
  return paginate(
    request,
    (slice) => tx.audit.list({ ...request, from, to, among }, slice),
    (row) => atRank(row.position),
  );
}
