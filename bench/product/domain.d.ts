export * from '../../src/domain/audit/audit-row.js';
export * from '../../src/domain/audit/log-entry.js';
export * from '../../src/domain/audit/origin.js';
export * from '../../src/domain/audit/upcast.js';
export * from '../../src/domain/time.js';
export * from '../../src/infrastructure/vault/data-key.js';
