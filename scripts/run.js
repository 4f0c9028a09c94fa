import { handOver } from '../bin/hand-over.js';
import { isRunnable } from './runnable.js';

const args = process.argv.slice(2);

// The demo needs the embedded database, which a production install leaves out.
if (args[0] === 'demo' || !isRunnable()) await import('./build.js');

// Also on Node 24, because the hand-over is what filters out the signals that npm repeats.
handOver(args);
