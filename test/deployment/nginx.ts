import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setDefaultCACertificates } from 'node:tls';
import type { Daemon } from './daemon.js';

/** Serves HTTPS with a new certificate, which this process then trusts. */
export async function startNginx(daemon: Daemon, port: number, serviceUrl: string): Promise<void> {
  const { folder } = daemon;
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1
    -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -keyout privkey.pem -out fullchain.pem`;
  execFileSync('openssl', request.split(/\s+/), { cwd: folder, stdio: 'pipe' });
  setDefaultCACertificates([readFileSync(join(folder, 'fullchain.pem'), 'utf8')]);

  const site = daemon.adopt('nginx.conf', {
    '127.0.0.1:3000': new URL(serviceUrl).host,
    'listen 443': `listen 127.0.0.1:${port}`,
    '/etc/ssl/grantkeeper': folder,
    '/var/log/nginx': folder,
  });
  const temporaryFolders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((kind) => `${kind}_temp_path ${kind};`)
    .join(' ');
  const main = daemon.write(
    'main.conf',
    `daemon off; pid nginx.pid; events {} http { access_log off; ${temporaryFolders} include ${site}; }`,
  );
  await daemon.start(['-p', folder, '-c', main, '-e', 'stderr'], port);
}
