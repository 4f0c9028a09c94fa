import { bundledNode, handOver, hostIsRecentEnough } from '../bin/hand-over.js';
import { isInstalledForProduction } from './dependencies.js';
import { isBuilt } from './dist.js';

const args = process.argv.slice(2);

// A production install is left as it is, except by the demo, which needs the embedded database.
const canRun = (hostIsRecentEnough || bundledNode()) && isInstalledForProduction() && isBuilt();
if (!canRun || args[0] === 'demo') await import('./build.js');

// Also on Node 24, because the hand-over is what filters out the signals that npm repeats.
handOver(args);
