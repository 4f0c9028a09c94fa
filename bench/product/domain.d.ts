export * from '../../src/domain/audit/audit-row.js';
export * from '../../src/domain/log/log-entry.js';
export * from '../../src/domain/log/origin.js';
export * from '../../src/domain/steps.js';
export * from '../../src/domain/time.js';
export * from '../../src/infrastructure/vault/data-key.js';
