/** A page, a text in the block, and why the reader passes over that block. */
type Exception = [page: string, text: string, reason: string];

export const CANNOT_RUN: Exception[] = [
  ['CONTRIBUTING.md', 'npm test', 'It would run the tests from within themselves.'],
  ['docs/testing.md', 'npm test', 'It would run the tests from within themselves.'],
  ['docs/performance.md', 'npm run bench', 'It takes long, and needs a quiet machine.'],
  ['docs/getting-started.md', 'npm ci', 'It needs a registry.'],
  ['docs/client.md', 'npm install', 'It needs a registry.'],
  ['docs/deployment.md', 'npm ci', 'It needs a registry.'],
  ['docs/deployment.md', 'docker compose', 'It needs Docker and a registry.'],
];

/** The reason is the test that runs it, with a set-up that only that test has. */
export const RUN_ELSEWHERE: Exception[] = [
  ['README.md', 'npm run demo', 'test/cli/demo.test.ts'],
  ['docs/audit-format.md', 'import hashlib', 'test/audit/verify.test.ts'],
  ['docs/booking-page.md', 'example:booking-page', 'test/client/booking-page.test.ts'],
  ['docs/client.md', 'examples/host-application.ts', 'test/client/example.test.ts'],
  ['docs/configuration.md', 'create role', 'test/deployment/no-superuser.test.ts'],
  ['docs/google-cloud-setup.md', 'npm run google:setup', 'test/setup/wizard.test.ts'],
  ['docs/operations.md', 'pg_dump', 'test/deployment/no-superuser.test.ts'],
  ['docs/operations.md', 'pg_restore', 'test/deployment/no-superuser.test.ts'],
  ['docs/operations.md', 'schema vault', 'test/vault/contract.test.ts'],
];
