import { execSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, Running, scratchFolder } from '../support/command.js';
import { CookieBrowser } from '../support/cookie-browser.js';

it('walks through the main job, prints curl lines that work, and leaves nothing behind', async () => {
  const cwd = scratchFolder();
  // It must not so much as read the real configuration.
  const env = { DATABASE_URL: 'not a URL', PORT: '0' };
  const demo = new Running(['demo'], { cwd, env });
  await demo.printed(/Ctrl-C stops it/);

  expect(demo.stdout.match(/^.*…$/gm)?.slice(0, 5)).toEqual([
    'Loading Grantkeeper…',
    'Starting the sandbox and filling it with sample data…',
    'Starting PostgreSQL…',
    'Making its tables…',
    'Starting the service…',
  ]);
  expect(demo.stdout).toMatch(/Its Google is a sandbox/);
  expect(demo.stdout).toMatch(/\d\d:\d\d–\d\d:\d\d +Stand-up/);
  expect(demo.stdout).toMatch(/calendar\.events\.list +succeeded/);
  expect(demo.stdout).toMatch(/The agent read:\n.*Your shipment arrives a day early/);
  expect(demo.stdout).toMatch(/was told:\n +Grantkeeper refuses this call/);
  expect(demo.stdout).toMatch(/gmail\.users\.messages\.get +succeeded .*\(message \w+\)/);
  expect(demo.stdout).toMatch(/denied +Was not allowed to delete/);
  const lines = demo.stdout.match(/curl .*/g)!;
  expect(lines.length).toBeGreaterThan(2);
  for (const line of lines)
    expect(execSync(`${line} --noproxy '*' -o /dev/null -w '%{http_code}'`).toString()).toMatch(
      /^20\d$/,
    );

  const homes = { admin: '/admin/google', member: '/calendar', auditor: '/admin/google/audit' };
  for (const [role, home] of [...Object.entries(homes), ...Object.entries(homes)]) {
    const door = new RegExp(`http\\S+/${role}$`, 'm').exec(demo.stdout)![0];
    const browser = new CookieBrowser(door);
    const { next } = await browser.visit((await browser.visit(door)).next!);
    expect([next?.pathname, (await browser.visit(next!)).status]).toEqual([home, 200]);
  }

  expect(await demo.stop('SIGINT')).toBe(0);
  expect([demo.stderr, readdirSync(cwd)]).toEqual(['', []]);
});

it('prints loaded events at their local times, from a file that Windows saved', async () => {
  const cwd = scratchFolder();
  const event = {
    id: 'abcde',
    summary: 'Café',
    start: { dateTime: '2020-07-07T08:15:00+02:00' },
    end: { dateTime: '2020-07-07T09:00:00+02:00' },
  };
  const answer = { kind: 'calendar#events', timeZone: 'Europe/Berlin', items: [event] };
  writeFileSync(join(cwd, 'events.json'), `\uFEFF${JSON.stringify(answer)}\r\n`, 'utf16le');

  const { code, stdout } = await run(['demo', '--once', '--load', 'events.json'], {
    cwd,
    env: { PORT: '0' },
  });
  expect(code).toBe(0);
  expect(stdout).toMatch(/times in Europe\/Berlin\):\n +Tue .* 08:15–09:00 +Café\n\n/);
});

it('names a file that it cannot load', async () => {
  expect(
    await run(['demo', '--once', '--load', 'missing.json'], { cwd: scratchFolder() }),
  ).toMatchObject({
    code: 1,
    stderr: 'Cannot read missing.json: there is no such file.\n',
  });
});
