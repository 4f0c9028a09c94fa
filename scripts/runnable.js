import { bundledNode, hostIsRecentEnough } from '../bin/hand-over.js';
import { isInstalledForProduction } from './dependencies.js';
import { isBuilt } from './dist.js';

/** True also of a production install, which must not get the compiler back just to be run. */
export function isRunnable() {
  const hasNode = hostIsRecentEnough || bundledNode() !== undefined;
  return hasNode && isInstalledForProduction() && isBuilt();
}
