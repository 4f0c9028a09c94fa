import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

// The stand-in CLI reports each signal, and ends with code 3 once it has echoed a line of input.
const cli = `
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => console.log(signal));
  process.stdin.once('data', (line) => { process.stdout.write(line); process.exit(3); });
  console.log(JSON.stringify({ pid: process.pid, args: process.argv.slice(2) }));
`;
// The child inherits this flag, and must not believe it.
const asNode20 = `data:text/javascript,
  if (process.argv[1].endsWith('grantkeeper.js'))
    Object.defineProperty(process.versions, 'node', { value: '20.0.0' })`;

let root: string;
let launcher: ChildProcess | undefined;
const at = (path: string) => join(root, path);
const command = (host: 20 | 24) => [
  ...(host === 20 ? ['--import', asNode20] : []),
  at('bin/grantkeeper.js'),
];

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'launcher test '));
  fs.cpSync(fileURLToPath(new URL('../../bin', import.meta.url)), at('bin'), { recursive: true });
  for (const file of ['dist/main.js', 'node_modules/node/bin/node']) {
    fs.mkdirSync(dirname(at(file)), { recursive: true });
  }
  fs.writeFileSync(at('package.json'), '{ "type": "module" }');
  fs.writeFileSync(at('dist/main.js'), cli);
  fs.symlinkSync(process.execPath, at('node_modules/node/bin/node'));
});

afterEach(() => {
  launcher?.kill('SIGKILL');
  fs.rmSync(root, { recursive: true });
});

async function launch(host: 20 | 24, ...args: string[]) {
  const child = spawn(process.execPath, [...command(host), ...args], { detached: true });
  launcher = child;
  // `close` waits for everything that shares the output, so also for the CLI.
  const closed = once(child, 'close');
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const nextLine = async (): Promise<string> => (await lines.next()).value;
  return { child, closed, nextLine, cli: JSON.parse(await nextLine()) };
}

it('runs the CLI in its own process on Node 24', async () => {
  const { child, cli } = await launch(24, 'serve');

  expect(cli).toEqual({ pid: child.pid, args: ['serve'] });
});

it.each([20, 24] as const)(
  'bounds a service’s heap on Node %i, unless the operator has',
  (host) => {
    fs.writeFileSync(at('dist/main.js'), 'console.log(process.execArgv.join())');
    const flags = (name: string, env = {}) =>
      spawnSync(process.execPath, [...command(host), name], { encoding: 'utf8', env });

    for (const name of ['serve', 'worker'])
      expect(flags(name)).toMatchObject({
        stdout: expect.stringContaining('semi-space'),
        stderr: '',
      });
    expect(flags('doctor').stdout).not.toContain('semi-space');
    expect(flags('serve', { NODE_OPTIONS: '--max-semi-space-size=64' }).stdout).not.toContain(
      'semi-space',
    );
  },
);

it('says how to build when there is no build', () => {
  fs.rmSync(at('dist'), { recursive: true });

  expect(spawnSync(process.execPath, command(24), { encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm run build'),
  });
});

describe('on an older Node', () => {
  it('hands over arguments, input, output and the exit code', async () => {
    const { child, cli, nextLine, closed } = await launch(20, 'two words', '--version');
    expect(cli.pid).not.toBe(child.pid);
    expect(cli.args).toEqual(['two words', '--version']);

    child.stdin.write('hello\n');

    expect(await nextLine()).toBe('hello');
    expect(await closed).toEqual([3, null]);
  });

  it('delivers Ctrl-C once, even when npm repeats it', async () => {
    const { child, nextLine } = await launch(20);

    process.kill(-child.pid!, 'SIGINT');
    expect(await nextLine()).toBe('SIGINT');
    child.kill('SIGINT');
    child.kill('SIGTERM');

    expect(await nextLine()).toBe('SIGTERM');
    child.stdin.write('nothing more\n');
    expect(await nextLine()).toBe('nothing more');
  });

  it('dies of the signal that the CLI died of', async () => {
    const { cli, closed } = await launch(20);

    process.kill(cli.pid, 'SIGHUP');

    expect(await closed).toEqual([null, 'SIGHUP']);
  });

  it('takes the CLI with it when it is killed outright', async () => {
    fs.appendFileSync(at('dist/main.js'), 'setInterval(() => {}, 1000);');
    const { child, closed } = await launch(20);

    child.kill('SIGKILL');

    expect(await closed).toEqual([null, 'SIGKILL']);
  });

  it('says what to do when the bundled Node is missing', () => {
    fs.rmSync(at('node_modules'), { recursive: true });

    expect(spawnSync(process.execPath, command(20), { encoding: 'utf8', env: {} })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/needs Node 24.*install script/s),
    });
  });
});
