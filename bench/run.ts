import { constants } from 'node:os';
import { parseArgs } from 'node:util';
import { type Line, printHead, printLine } from './measure/report.ts';
import { audit } from './rows/audit.ts';
import { bundle } from './rows/bundle.ts';
import { changes } from './rows/changes.ts';
import { contacts } from './rows/contacts.ts';
import { download } from './rows/download.ts';
import { gateway } from './rows/gateway.ts';
import { growth } from './rows/growth.ts';
import { idle } from './rows/idle.ts';
import { packed } from './rows/packed.ts';
import { operatorsConsole } from './rows/console.ts';
import { neighbours } from './rows/neighbours.ts';
import { ping } from './rows/ping.ts';
import { polls } from './rows/polls.ts';
import { waiting } from './rows/waiting.ts';
import { reads } from './rows/reads.ts';
import { slots } from './rows/slots.ts';
import { soak } from './rows/soak.ts';
import { start } from './rows/start.ts';
import { statement } from './rows/statement.ts';
import { syncScale } from './rows/sync-scale.ts';
import { sync } from './rows/sync.ts';
import { verify } from './rows/verify.ts';
import { workers } from './rows/workers.ts';
import { FULL, QUICK } from './sizes.ts';
import { Stage } from './stage/stage.ts';

/** Always run in this order: later rows add to the tenants that `reads` expects unchanged. */
const ROWS: Record<string, (stage: Stage) => Promise<Line[]>> = {
  reads,
  sync,
  'sync-scale': syncScale,
  contacts,
  ping,
  changes,
  growth,
  neighbours,
  waiting,
  slots,
  gateway,
  download,
  audit,
  verify,
  packed,
  statement,
  bundle,
  polls,
  workers,
  console: operatorsConsole,
  idle,
  soak,
  start,
};

const { values, positionals: asked } = parseArgs({
  options: { quick: { type: 'boolean', default: false } },
  allowPositionals: true,
  strict: false,
});
const names = Object.keys(ROWS);
if (asked.some((name) => !names.includes(name)) || Object.keys(values).length > 1) {
  console.error(`Usage: npm run bench -- [ROW…] [--quick]\nRows: ${names.join(', ')}`);
  process.exit(2);
}
if (process.platform !== 'linux') {
  console.error('The benchmarks read memory and CPU time from /proc, so they need Linux.');
  process.exit(2);
}

const stage = await Stage.open(values.quick ? QUICK : FULL);
for (const signal of ['SIGINT', 'SIGTERM'] as const) {
  process.on(signal, () => void end(128 + constants.signals[signal]));
}
process.on('uncaughtException', fail);

try {
  printHead(await stage.postgres.version(), values.quick === true);
  for (const [name, row] of Object.entries(ROWS)) {
    if (asked.length > 0 && !asked.includes(name)) continue;
    stage.row = name;
    for (const line of await row(stage)) printLine(line);
  }
  await end(0);
} catch (error) {
  fail(error);
}

function fail(error: unknown): void {
  // Closing takes the processes and the database away from a row that is still running.
  if (stage.isClosing) return;
  console.error(`The row "${stage.row}" failed.`, error, stage.processes.complaints());
  void end(1);
}

async function end(code: number): Promise<void> {
  if (stage.isClosing) return;
  await stage.close();
  process.exit(code);
}
