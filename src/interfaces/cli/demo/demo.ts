import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseConfig } from '../../../infrastructure/config/config.js';
import { CALLBACK_PATH } from '../../../infrastructure/config/variables.js';
import { jsonLogger } from '../../../infrastructure/json-logger.js';
import { openStorage } from '../../../infrastructure/postgres/storage.js';
import { startObjectStore } from '../../../sandbox/index.js';
import { Listener } from '../../http/listener.js';
import type { Runtime } from '../runtime.js';
import { startFilledSandbox } from '../sandbox.js';
import { shutdownSignal } from '../shutdown-signal.js';
import { ApiClient } from './api-client.js';
import { openDoors } from './doors.js';
import { printInvitation } from './invitation.js';
import { runMailAgent } from './mail-agent.js';
import { connectOwnAccounts } from './own-accounts.js';
import { shareFile } from './share-file.js';
import { walkThrough } from './walk-through.js';

export interface DemoOptions {
  readonly once?: boolean;
  readonly load?: readonly string[];
}

const LOOPBACK = '127.0.0.1';

export async function demo(runtime: Runtime, { once, load }: DemoOptions): Promise<void> {
  const stopping = shutdownSignal();
  await using resources = new AsyncDisposableStack();

  console.log('Starting the sandbox and filling it with sample data…');
  const google = await startFilledSandbox({ load });
  resources.defer(() => google.sandbox.close());
  console.log(`
Grantkeeper demo

Its Google is a sandbox on ${google.sandbox.url}. No real account or data is touched,
and its database is a temporary one that is deleted at the end.
`);

  const files = resources.adopt(await startObjectStore({}), (open) => open.close());
  const dataDir = await mkdtemp(join(tmpdir(), 'grantkeeper-demo-'));
  resources.defer(() => rm(dataDir, { recursive: true, force: true }));
  const listener = resources.adopt(await openListener(), (open) => open.close());
  const url = `http://${LOOPBACK}:${listener.port}`;
  const operatorKey = randomBytes(24).toString('hex');

  // Neither .env nor the environment is read: they may point at a real database, or at Google.
  const env = {
    ...google.sandbox.env,
    ...files.env,
    GRANTKEEPER_CAPABILITIES:
      'calendar.read,calendar.write,contacts.read,drive.read,gmail.read,github',
    GOOGLE_OAUTH_REDIRECT_URI: url + CALLBACK_PATH,
    GRANTKEEPER_DATA_DIR: dataDir,
    GRANTKEEPER_PUSH: 'on',
    GRANTKEEPER_OPERATOR_KEY: operatorKey,
  };
  const config = parseConfig(env, ['google']);
  // The service would do the next two by itself, but without a word.
  console.log('Starting PostgreSQL…');
  const storage = resources.adopt(await openStorage(config), (open) => open.close());
  console.log('Making its tables…');
  const { runtimeUrl, migrationUrl } = storage;
  if (migrationUrl) await runtime.migrate({ runtimeUrl, migrationUrl });
  console.log('Starting the service…');
  const logger = jsonLogger('warn', process.stderr);
  const service = await runtime.startService(config, { listener, works: true, logger });
  resources.defer(() => service.close());
  console.log(`PostgreSQL and the service are running, on ${url}.\n`);

  const tenant = await walkThrough(new ApiClient(url, operatorKey), google);
  const memberAccount = await connectOwnAccounts(tenant, google);
  await shareFile(tenant);
  await runMailAgent(memberAccount);
  if (once) return;
  const doors = resources.adopt(await openDoors(LOOPBACK, tenant), (open) => open.close());
  printInvitation(tenant, `http://${LOOPBACK}:${doors.port}`, google.sandbox.url);
  await stopping;
}

/** PORT or 3000 if it is free, and any other port if not. */
function openListener(): Promise<Listener> {
  return Listener.open(LOOPBACK, Number(process.env.PORT ?? 3000)).catch(() =>
    Listener.open(LOOPBACK, 0),
  );
}
