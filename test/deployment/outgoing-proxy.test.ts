import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { call, verdict } from '../gateway/calls.js';
import { startCloudKms } from '../keys/cloud-kms.js';
import { AccountOwner } from '../support/account-owner.js';
import { ok } from '../support/api.js';
import { run, scratchFolder, serve } from '../support/command.js';
import { freePort } from '../support/free-port.js';
import { CookieBrowser } from '../support/cookie-browser.js';
import { Deployment, EVERY_CAPABILITY, type Env } from '../support/deployment.js';
import { eventually } from '../support/eventually.js';
import { useWebhookHost } from '../support/webhook-host.js';
import { startObjectStore } from '../../src/sandbox/index.js';

const cwd = scratchFolder();
const app = new Deployment();
const hooks = useWebhookHost();
const servers: Server[] = [];

/** From a port on which nothing listens, to the one that only the proxy knows for it. */
const routes = new Map<number, number>();
const asked: string[] = [];

async function listening(server: Server): Promise<number> {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as any).port;
}

function relay(client: Socket, port: number): void {
  const other = connect(port, '127.0.0.1').on('error', () => client.destroy());
  client
    .on('error', () => other.destroy())
    .pipe(other)
    .pipe(client);
}

function tlsInFrontOf(url: string): Promise<number> {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(cwd, name)));
  return listening(
    createTlsServer({ key, cert }, (client) => relay(client, Number(new URL(url).port))),
  );
}

/** An HTTPS origin that can be reached through the proxy, and in no other way. */
async function hidden(url: string): Promise<string> {
  const [open, closed] = [await tlsInFrontOf(url), await freePort()];
  routes.set(closed, open);
  return `https://127.0.0.1:${closed}`;
}

let proxyUrl: string;

beforeAll(async () => {
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test
    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem`;
  execFileSync('openssl', request.split(/\s+/), { cwd, stdio: 'pipe' });
  const proxy = createServer().on('connect', ({ url, headers }, client: Socket) => {
    asked.push(`https://${url}`);
    const port = routes.get(Number(url!.split(':')[1]));
    if (!port || headers['proxy-authorization'] !== `Basic ${btoa('keeper:p@ss')}`)
      return void client.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    relay(client, port);
  });
  proxyUrl = `http://keeper:p%40ss@127.0.0.1:${await listening(proxy)}`;
  app.store = await startObjectStore({});
  await app.start(EVERY_CAPABILITY, undefined, { works: false });
});
afterAll(async () => {
  for (const server of servers) server.close();
  await app.stop();
});

/** The proxy is named in `.env` only, where no library finds it by itself. */
function behindProxy(env: Env, except = 'example.com') {
  writeFileSync(join(cwd, '.env'), `https_proxy=${proxyUrl}\nNO_PROXY=${except}\n`);
  asked.length = 0;
  const GOOGLE_OAUTH_REDIRECT_URI = `${app.url}/api/auth/google/callback`;
  return {
    cwd,
    env: {
      ...app.env,
      GOOGLE_OAUTH_REDIRECT_URI,
      NODE_EXTRA_CA_CERTS: join(cwd, 'cert.pem'),
      ...env,
    },
  };
}

it('carries the calls to Google, its certificates, the gateway’s streams and the webhooks', async () => {
  const PORT = String(await freePort());
  const url = `http://127.0.0.1:${PORT}`;
  const service = await serve(
    behindProxy({
      PORT,
      GOOGLE_BASE_URL: await hidden(app.sandbox.url),
      GRANTKEEPER_WEBHOOK_URL: await hidden(hooks.url),
      GRANTKEEPER_WEBHOOK_SECRETS: `whsec_${'A'.repeat(44)}`,
    }),
  );
  const tenant = await app.tenant({ googleSignIn: 'members' });
  const account = app.newAccount({ hd: 'example.com' });
  const member = await tenant.addMember('member', { email: account });
  const owner = await AccountOwner.connect(tenant, member, account, 'gmail.read');
  const pass = await owner.pass(['gmail.users.messages.list']);
  expect(await verdict(call({ url }, pass))).toBe('200');

  // The sign-in begins in this process, and ends in the one behind the proxy.
  const browser = new CookieBrowser(app.url);
  const callback = await browser.callbackFor(
    { account },
    `/api/auth/google/sign-in?tenant=${tenant.id}`,
  );
  app.takeCalls();
  await browser.visit(callback.replace(app.url, url));
  expect(app.takeCalls()).toContain('oauth.certs');

  await ok(owner.api.at(url).post(`${owner.path}/revoke`));
  await eventually(() => expect(hooks.received).toMatchObject([{ type: 'connection.revoked' }]));
  await service.stop();
});

it('carries doctor’s calls to GitHub and the bucket, and leaves out what NO_PROXY names', async () => {
  const direct = `127.0.0.1:${await tlsInFrontOf(app.sandbox.url)}`;
  const [GITHUB_BASE_URL, S3_ENDPOINT] = [
    await hidden(app.sandbox.url),
    await hidden(app.env.S3_ENDPOINT!),
  ];
  const { code, stdout } = await run(
    ['doctor'],
    behindProxy(
      { GOOGLE_BASE_URL: `https://${direct}`, GITHUB_BASE_URL, S3_ENDPOINT },
      `.example.com, ${direct}`,
    ),
  );
  expect(stdout).toMatch(/ok +GitHub client.*\nok +Bucket/);
  expect(code).toBe(0);
  expect(new Set(asked)).toEqual(new Set([GITHUB_BASE_URL, S3_ENDPOINT]));
});

it('carries the calls to each key service', async () => {
  const kms = await startCloudKms();
  const refusing = createServer((_, response) =>
    response
      .writeHead(403)
      .end('{"errors":["permission denied"],"__type":"AccessDeniedException"}'),
  );
  const refuser = await hidden(`http://127.0.0.1:${await listening(refusing)}`);
  const refused = /FAILED +Key service +The key service does not let this process/;
  const cases: [Env, RegExp][] = [
    [{ GRANTKEEPER_KMS: 'hashivault://key', VAULT_ADDR: refuser, VAULT_TOKEN: 'token' }, refused],
    [
      {
        GRANTKEEPER_KMS: 'awskms://arn:aws:kms:eu-west-1:123456789012:key/one',
        AWS_ENDPOINT_URL_KMS: refuser,
        AWS_ACCESS_KEY_ID: 'id',
        AWS_SECRET_ACCESS_KEY: 'secret',
      },
      refused,
    ],
    [
      {
        ...kms.env,
        GRANTKEEPER_KMS: kms.uris[0],
        GOOGLE_BASE_URL: await hidden(kms.env.GOOGLE_BASE_URL!),
      },
      /ok +Key service/,
    ],
  ];
  const nothingElse = {
    S3_BUCKET: undefined,
    GOOGLE_OAUTH_CLIENT_ID: undefined,
    GITHUB_OAUTH_CLIENT_ID: undefined,
  };
  for (const [env, expected] of cases)
    expect((await run(['doctor'], behindProxy({ ...env, ...nothingElse }))).stdout).toMatch(
      expected,
    );
  await kms.stop();
});
