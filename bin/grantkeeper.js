#!/usr/bin/env node
// This file and its imports run on Node 20.
import { handOver, hostIsRecentEnough } from './hand-over.js';
import { heapFlagsFor, restartWith } from './heap.js';
import { runCli } from './run-cli.js';

const args = process.argv.slice(2);
if (hostIsRecentEnough) {
  restartWith(heapFlagsFor(args));
  await runCli();
} else handOver(args);
