// npm runs this after installing in a checkout, before packing, when installing from git, and for npx.
import { ensureInstalled, isInstalled } from './dependencies.js';
import { ensureBuilt } from './dist.js';
import { undoLinkToTemporaryClone } from './global-git-install.js';
import { isRunnable } from './runnable.js';

const isGlobal = process.env.npm_config_global === 'true';
const isLocalInstall = !isGlobal && ['ci', 'install'].includes(process.env.npm_command);

if (isGlobal) undoLinkToTemporaryClone();
// An install that left out the compiler on purpose (--omit=dev) is not overruled.
if (!isLocalInstall && !isRunnable()) await ensureInstalled();
if (isInstalled() && !process.env.BUILD_FOLLOWS_INSTALL) await ensureBuilt();
