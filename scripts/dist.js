import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, step } from './checkout.js';
import { node } from './dependencies.js';

const stamp = join(root, 'dist/.built-from');

export function isBuilt() {
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === describeBuild(hashSources());
}

export async function ensureBuilt() {
  if (isBuilt()) return;
  const sources = hashSources();
  await step('Building', node, ['node_modules/@nestjs/cli/bin/nest.js', 'build']);
  await step('Bundling the verifier', node, ['scripts/build-verifier.js']);
  await step('Copying the calendar widget and the font', node, ['scripts/copy-assets.js']);
  writeFileSync(stamp, describeBuild(sources));
}

// Contents rather than times, which a checkout or a copy changes.
function hashSources() {
  const hash = createHash('sha256');
  const settings = [
    'nest-cli.json',
    'package-lock.json',
    'tsconfig.json',
    'scripts/build-verifier.js',
    'scripts/copy-assets.js',
  ];
  for (const file of [...settings, ...filesIn('src'), ...filesIn('assets')]) {
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

function describeBuild(sources) {
  return [sources, ...filesIn('dist').filter((file) => join(root, file) !== stamp)].join('\n');
}

function filesIn(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .map((entry) => join(folder, entry))
    .filter((path) => statSync(join(root, path), { throwIfNoEntry: false })?.isFile())
    .sort();
}
