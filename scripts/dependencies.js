import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, root, step } from './checkout.js';

export const node = join(root, 'node_modules/node/bin/node');

/** Whether there is all that a build needs. */
export function isInstalled() {
  return existsSync(node) && hasPackages(({ optional, devOptional }) => optional || devOptional);
}

/** Whether there is all that a finished build needs to run. */
export function isInstalledForProduction() {
  return hasPackages(({ dev, optional, devOptional }) => dev || optional || devOptional);
}

export async function ensureInstalled() {
  if (isInstalled()) return;
  // When this runs inside `npm install --global` or `npm pack --dry-run`, npm hands those flags on.
  const flags = ['--include=dev', '--include=optional', '--global=false', '--dry-run=false'];
  await step('Installing dependencies', 'npm', ['ci', ...flags, '--no-audit', '--no-fund'], {
    // Otherwise prepare.js would build inside this step, where nobody sees it.
    BUILD_FOLLOWS_INSTALL: 'true',
  });
  if (!existsSync(node)) {
    fail('npm did not fetch Node 24. Run "npm rebuild node --ignore-scripts=false" and try again.');
  }
}

function hasPackages(mayBeMissing) {
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) => {
    const installed = readJson(join(path, 'package.json'))?.version;
    if (installed === undefined) return mayBeMissing(wanted);
    return path === '' || installed.replace(/^v/, '') === wanted.version;
  });
}

function readJson(path) {
  const file = join(root, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}
