import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// A checkout whose npm and compiler are stand-ins that leave the same traces as the real ones.
const files = {
  'package.json': '{ "type": "module" }',
  'package-lock.json': lock('1.0.0'),
  'tsconfig.json': '{}',
  'nest-cli.json': '{}',
  'src/main.ts': 'one',
  'tools/npm': `#!/bin/sh
    mkdir -p node_modules/node/bin node_modules/library node_modules/compiler
    ln -sf "${process.execPath}" node_modules/node/bin/node
    echo '{ "version": "1.0.0" }' > node_modules/library/package.json
    echo '{ "version": "1.0.0" }' > node_modules/compiler/package.json
    npm_command=ci node_modules/node/bin/node scripts/prepare.js`,
  'node_modules/@nestjs/cli/bin/nest.js': `
    const fs = process.getBuiltinModule('fs');
    if (fs.readFileSync('src/main.ts', 'utf8') === 'broken') throw new Error('a type error');
    if (fs.readFileSync('src/main.ts', 'utf8') === 'slow') setTimeout(() => {}, 3200);
    fs.cpSync('src', 'dist', { recursive: true });
    fs.writeFileSync('dist/main.js', 'console.log(process.argv[2])');`,
};
const [INSTALLING, BUILDING] = [
  'Installing dependencies…\n',
  'Building…\nBundling the verifier…\nCopying the calendar widget and the font…\n',
];

let root: string;

function lock(version: string): string {
  const packages = {
    'node_modules/library': { version },
    'node_modules/compiler': { version, dev: true },
    'node_modules/for-another-platform': { version, optional: true },
  };
  return JSON.stringify({ packages });
}

function write(path: string, content: string): void {
  fs.mkdirSync(dirname(join(root, path)), { recursive: true });
  fs.writeFileSync(join(root, path), content, { mode: 0o755 });
}

/** How often a step counts its seconds depends on the machine, so those lines are kept apart. */
function run(command: string, env = {}) {
  const [script, ...args] = command.split(' ');
  const result = spawnSync(process.execPath, [join(root, 'scripts', script!), ...args], {
    env: { PATH: join(root, 'tools') + delimiter + process.env.PATH, ...env },
    encoding: 'utf8',
  });
  const count = /^.*… \d+ s\n/gm;
  const { stderr } = result;
  return { ...result, stderr: stderr.replace(count, ''), counts: stderr.match(count) };
}

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'build test '));
  for (const folder of ['scripts', 'bin']) {
    const source = fileURLToPath(new URL(`../../${folder}`, import.meta.url));
    fs.cpSync(source, join(root, folder), { recursive: true });
  }
  write('scripts/build-verifier.js', '');
  write('scripts/copy-assets.js', '');
  write('assets/style.css', '');
  for (const [path, content] of Object.entries(files)) write(path, content);
});

afterEach(() => fs.rmSync(root, { recursive: true }));

it('installs and builds a fresh clone, and then has nothing to do', () => {
  expect(run('build.js')).toMatchObject({ status: 0, stderr: INSTALLING + BUILDING });
  expect(run('build.js')).toMatchObject({ status: 0, stderr: '' });
});

it.each([
  ['a source changes', () => write('src/main.ts', 'two'), BUILDING],
  ['a built file is lost', () => fs.rmSync(join(root, 'dist/main.ts')), BUILDING],
  ['a dependency changes', () => write('package-lock.json', lock('2.0.0')), INSTALLING + BUILDING],
])('catches up when %s', (_, change, steps) => {
  run('build.js');

  change();

  expect(run('build.js')).toMatchObject({ status: 0, stderr: steps });
});

it("fails with the compiler's output", () => {
  write('src/main.ts', 'broken');

  expect(run('build.js')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a type error'),
  });
});

it('leaves an install without the compiler alone, but never packs without a build', () => {
  expect(run('prepare.js', { npm_command: 'ci' })).toMatchObject({ status: 0, stderr: '' });
  expect(run('prepare.js', { npm_command: 'pack' }).stderr).toBe(INSTALLING + BUILDING);
});

it('counts the seconds of a long step', () => {
  write('src/main.ts', 'slow');

  expect(run('build.js').counts).toContainEqual(expect.stringMatching(/^Building… \d+ s/));
});

it('serves from a production install as it is, until the demo or a change needs more', () => {
  const leaveOutDevelopment = () => {
    for (const name of ['compiler', 'node'])
      fs.rmSync(join(root, 'node_modules', name), { recursive: true });
  };
  run('build.js');

  leaveOutDevelopment();
  expect(run('run.js serve')).toMatchObject({ stdout: 'serve\n', stderr: '' });
  expect(run('prepare.js', { npm_command: 'exec' })).toMatchObject({ status: 0, stderr: '' });
  expect(run('run.js demo')).toMatchObject({ stdout: 'demo\n', stderr: INSTALLING });

  leaveOutDevelopment();
  write('src/main.ts', 'two');
  expect(run('run.js serve')).toMatchObject({ stdout: 'serve\n', stderr: INSTALLING + BUILDING });
});
