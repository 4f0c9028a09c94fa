import { once } from 'node:events';
import { connect } from 'node:net';
// The package's root would load every one of Google's APIs.
import { auth } from '@googleapis/drive';
import type { AccountOwner } from '../support/account-owner.js';
import { ok, toAnswer, type Answer } from '../support/api.js';
import type { Deployment } from '../support/deployment.js';

export const MAIL = '/gmail/v1/users/me/messages';
export const FILES = '/drive/v3/files';

interface Holder {
  token: string;
}

export async function call(
  { url }: { url: string },
  { token }: Holder,
  path = MAIL,
  init: RequestInit & { headers?: object } = {},
): Promise<Answer> {
  const headers = { authorization: `Bearer ${token}`, ...init.headers };
  return toAnswer(await fetch(url + path, { redirect: 'manual', ...init, headers }));
}

/** For example "200", or "403 passExhausted". */
export async function verdict(pending: Promise<Pick<Answer, 'status' | 'body'>>): Promise<string> {
  const { status, body } = await pending;
  return status < 400 ? String(status) : `${status} ${(body.error ?? body).errors?.[0].reason}`;
}

/** For Google's SDK: nothing but the base URL and the pass. */
export function through({ url }: { url: string }, { token }: Holder) {
  const oauth = new auth.OAuth2();
  oauth.setCredentials({ access_token: token });
  return { auth: oauth, rootUrl: url };
}

/** A socket to the service on which the head of a request was sent, as no HTTP client would tidy it. */
export function begin(
  { url }: { url: string },
  { token }: Holder,
  line: string,
  headers: string[] = [],
) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  const head = [
    `${line} HTTP/1.1`,
    'Host: 127.0.0.1',
    'Connection: close',
    `Authorization: Bearer ${token}`,
    ...headers,
  ];
  socket.on('error', () => {}).write(`${head.join('\r\n')}\r\n\r\n`);
  return socket;
}

export async function answerOn(socket: ReturnType<typeof connect>) {
  let text = '';
  socket.on('data', (chunk) => (text += chunk));
  await once(socket, 'close').catch(() => {});
  const json = /\r\n(\{"(error|message)".*\})/.exec(text)?.[1];
  return { status: Number(text.slice(9, 12)), body: json && JSON.parse(json) };
}

export function raw(...request: Parameters<typeof begin>) {
  return answerOn(begin(...request));
}

/** What has reached the provider from the gateway. */
export function forwarded(app: Deployment) {
  return app.google
    .requests()
    .filter(({ headers }) => headers['user-agent'] === 'Grantkeeper (gzip)');
}

/** The owner's rows of what passes did, oldest first. */
export async function passRows(owner: AccountOwner): Promise<any[]> {
  const { items } = await ok(owner.api.get('/me/audit?limit=1000'));
  return items.filter(({ actor }: any) => actor.kind === 'pass').reverse();
}

/** As when the database's disk is full. */
export async function withoutLog(app: Deployment, work: () => Promise<void>): Promise<void> {
  await app.database.query(`
    create function public.disk_full() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
    create trigger disk_full before insert on grantkeeper.log_entries execute function public.disk_full()`);
  try {
    await work();
  } finally {
    await app.database.query('drop function public.disk_full cascade');
  }
}
