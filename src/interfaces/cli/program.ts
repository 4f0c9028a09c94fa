import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { OperatorError } from '../../infrastructure/operator-error.js';
import { packageFile } from '../../infrastructure/package-files.js';
import type { VerifyOptions } from './audit/verify.js';
import type { DemoOptions } from './demo/demo.js';
import type { ImportOptions } from './import/import-tokens.js';
import type { Runtime } from './runtime.js';
import type { SandboxOptions } from './sandbox.js';
import type { SetupOptions } from './setup/google-setup.js';
import type { SignInLinkOptions } from './sign-in-link.js';
import type { TenantOptions } from './tenant-create.js';

// Each command is imported only when it runs.

const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
  version: string;
};

export function programOf(load: () => Promise<Runtime>): Command {
  const program = new Command('grantkeeper')
    .description('Keeps Google OAuth grants, a calendar cache, and a record of every call.')
    .version(version)
    .showHelpAfterError('Add --help to see how the command is used.');

  program
    .command('serve')
    .description('run the service')
    .option('--no-worker', 'leave the jobs to other processes')
    .action(async ({ worker }: { worker: boolean }) =>
      (await import('./serve.js')).serve(await load(), { api: true, worker }),
    );

  program
    .command('worker')
    .description('run the jobs only')
    .option('--port <number>', 'answer /health/… and /metrics on this port', upTo(65_535))
    .action(async ({ port }: { port?: number }) =>
      (await import('./serve.js')).serve(await load(), { api: false, worker: true, port }),
    );

  program
    .command('migrate')
    .description('bring the schema and the runtime role’s grants up to date')
    .action(async () => (await import('./migrate.js')).runMigrations(await load()));

  program
    .command('google-setup')
    .description('set up the Google Cloud project and its OAuth client, and write them to .env')
    .option('--project <id>', 'the Cloud project (default: the client file’s)')
    .option('--create-project', 'create the project that --project names, unless it exists')
    .addOption(
      new Option('--client-file <path>', 'the downloaded client_secret_*.json').conflicts([
        'clientId',
        'clientSecret',
        'clientSecretStdin',
      ]),
    )
    .option('--client-id <id>', 'the client’s id')
    .option('--client-secret <secret>', 'the client’s secret, which the process list will show')
    .addOption(
      new Option('--client-secret-stdin', 'read the secret from standard input').conflicts(
        'clientSecret',
      ),
    )
    .option('--redirect-uri <uri>', 'where Google sends the browser back, or the service’s origin')
    .option('--no-gcloud', 'give console links instead of running gcloud')
    .option('--no-open', 'do not open a browser')
    .action(async (options: SetupOptions) =>
      (await import('./setup/google-setup.js')).googleSetup(options),
    );

  program
    .command('doctor')
    .description(
      'check the configuration, the database, the keys, the OAuth clients and the bucket',
    )
    .action(async () => (await import('./doctor/doctor.js')).doctor(await load()));

  program
    .command('tenant')
    .description('manage tenants')
    .command('create')
    .description('create a tenant, its API key, its first admin and a sign-in link')
    .argument('<name>', 'the organisation’s name')
    .requiredOption('--admin <email>', 'the first admin’s address')
    .option('--time-zone <zone>', 'an IANA zone (default: UTC)')
    .option('--plan <plan>', 'free, pro or full (default: full)')
    .option('--json', 'print JSON')
    .action(async (name: string, options: TenantOptions) =>
      (await import('./tenant-create.js')).createTenant(await load(), name, options),
    );

  program
    .command('sign-in-link')
    .description('print a one-time sign-in link for a member')
    .argument('<email>', 'the member’s address')
    .option('--tenant <id or name>', 'needed if the address is a member of several tenants')
    .action(async (email: string, options: SignInLinkOptions) =>
      (await import('./sign-in-link.js')).printSignInLink(await load(), email, options),
    );

  program
    .command('operator-link')
    .description('print a one-time link to the operator’s console')
    .action(async () => (await import('./operator-link.js')).printOperatorLink(await load()));

  const audit = program.command('audit').description('work with the audit log');
  audit
    .command('pack')
    .description('move old entries into compact segments, while the service runs')
    .option(
      '--before <instant>',
      'a date or an RFC 3339 instant (default: GRANTKEEPER_PACK_AFTER_DAYS ago)',
    )
    .action(async (options: { before?: string }) =>
      (await import('./audit/pack.js')).pack(await load(), options),
    );
  audit
    .command('verify')
    .description(
      'check an evidence bundle or an export, offline; exits 1 and says why if it is not intact',
    )
    .argument('<file>', 'the bundle, as a ZIP or unzipped, or the JSON Lines export')
    .option('--checkpoint <file>', 'a signed checkpoint that you kept earlier')
    .option('--keys <file>', 'the service’s /.well-known/jwks.json, in place of a bundle’s own')
    .option(
      '--after <position>',
      'for an export that was asked for with ?after=',
      upTo(Number.MAX_SAFE_INTEGER),
    )
    .action(async (path: string, options: VerifyOptions) =>
      (await import('./audit/verify.js')).verifyFile(path, options),
    );

  program
    .command('keys')
    .description('manage the deployment’s keys')
    .command('rotate')
    .description('seal everything under the first master key, while the service runs')
    .option('--signing-key', 'start a new key for checkpoints instead')
    .action(async (options: { signingKey?: boolean }) =>
      (await import('./keys-rotate.js')).rotateKeys(await load(), options),
    );

  program
    .command('projections')
    .description('manage what is derived from the log')
    .command('rebuild')
    .description('replay the log and fetch the calendars again, while the service runs')
    .argument('[projection]', 'credential-status, event-cache or audit-log (default: all)')
    .option('--tenant <id or name>', 'only this tenant')
    .option(
      '--check',
      'compare a replay with the live tables, and change nothing; exits 1 if they differ',
    )
    .action(async (only: string | undefined, options: { tenant?: string; check?: boolean }) =>
      (await import('./projections-rebuild.js')).rebuildProjections(await load(), {
        ...options,
        only,
      }),
    );

  program
    .command('import-tokens')
    .description('take over the grants that an application has kept, so that nobody consents again')
    .argument(
      '<file>',
      'CSV, JSON or psql’s table, with userId or member, provider and refresh_token',
    )
    .option('--tenant <id or name>', 'the tenant of the rows that name none')
    .option('--empty-is-tenant', 'take a row that names nobody for the tenant’s own grant')
    .option('--dry-run', 'show whose connection each row would become, and call no provider')
    .action(async (path: string, options: ImportOptions) =>
      (await import('./import/import-tokens.js')).importTokens(await load(), path, options),
    );

  program
    .command('demo')
    .description('run the whole product against a stand-in Google, with nothing to configure')
    .option('--once', 'exit after the walk-through')
    .option('--load <file...>', 'serve the events or contacts of saved Google answers')
    .action(async (options: DemoOptions) => {
      console.log('Loading Grantkeeper…');
      await (await import('./demo/demo.js')).demo(await load(), options);
    });

  program
    .command('sandbox')
    .description('run the stand-in Google alone')
    .option('--port <number>', 'the port on 127.0.0.1 (default: a free one)', upTo(65_535))
    .option('--load <file...>', 'serve the events or contacts of saved Google answers')
    .action(async (options: SandboxOptions) => (await import('./sandbox.js')).runSandbox(options));

  return program;
}

function upTo(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 0 to ${max}.`);
  };
}

export async function runCommandLine(load: () => Promise<Runtime>): Promise<void> {
  try {
    await programOf(load).parseAsync();
  } catch (error) {
    const { Refusal } = await import('../../domain/refusal.js');
    const expected = error instanceof OperatorError || error instanceof Refusal;
    // Only the stack: an error's other properties may hold a query's values.
    console.error(expected ? error.message : error instanceof Error ? error.stack : error);
    process.exitCode = 1;
  }
}
