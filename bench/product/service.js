// The built files have no types, so service.d.ts lists the same modules from their sources.
export * from '../../dist/application/access/create-tenant.js';
export * from '../../dist/application/audit/sign-daily-checkpoint.js';
export * from '../../dist/application/calendar/run-sync.js';
export * from '../../dist/application/connection/import-token.js';
export * from '../../dist/composition/service.js';
export * from '../../dist/infrastructure/config/config.js';
export * from '../../dist/infrastructure/json-logger.js';
export * from '../../dist/infrastructure/postgres/embedded/embedded-postgres.js';
export * from '../../dist/infrastructure/postgres/migrate.js';
export * from '../../dist/infrastructure/system-clock.js';
