// The built files have no types, so domain.d.ts lists the same modules from their sources.
export * from '../../dist/domain/audit/audit-row.js';
export * from '../../dist/domain/log/log-entry.js';
export * from '../../dist/domain/log/origin.js';
export * from '../../dist/domain/steps.js';
export * from '../../dist/domain/time.js';
export * from '../../dist/infrastructure/vault/data-key.js';
