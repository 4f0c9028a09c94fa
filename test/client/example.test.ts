import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CookieBrowser } from '../support/cookie-browser.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';

const app = useDeployment(EVERY_CAPABILITY);

it('takes the example from a new tenant to a booking in the first free slot', async () => {
  const account = app.newAccount({ timeZone: 'UTC' });
  const tomorrow = new Date(Date.now() + 86_400_000).toISOString().slice(0, 10);
  const at = (time: string) => ({ dateTime: `${tomorrow}T${time}:00Z`, timeZone: 'UTC' });
  app.google.putEvent(
    account,
    app.event('Night shift', 1, { start: at('00:00'), end: at('08:00') }),
  );

  const example = spawn(process.execPath, ['examples/host-application.ts'], {
    env: { GRANTKEEPER_URL: app.url, GRANTKEEPER_OPERATOR_KEY: app.operator.token! },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 50_000,
  });
  const ended = once(example, 'close');
  let output = '';
  example.stdout.setEncoding('utf8').on('data', (text) => (output += text));

  try {
    const link = await eventually(() => /(http\S+)\n/.exec(output)![1]);
    const browser = new CookieBrowser(app.url);
    const { next } = await browser.visit(link);
    const picker = await browser.visit(await browser.consent({ account }, next!.href));
    const [, action] = /action="(\/admin\/google\/calendar\/[^"]+)"/.exec(picker.body)!;
    await browser.submit(action, { calendarId: account });
    expect(await ended).toEqual([0, null]);
  } finally {
    example.kill();
  }

  expect(output).toMatch(new RegExp(`Event at ${tomorrow}T00:00.*: Night shift`));
  expect(output).toContain(`Booked ${tomorrow}T08:00`);
  expect(app.takeCalls()).toContain('calendar.events.insert');
});
