import type { NestExpressApplication } from '@nestjs/platform-express';
import type { Response } from 'express';

/** Browsers keep the files, and ask each time whether an upgrade has changed them. */
const HEADERS = { 'Cache-Control': 'no-cache' };

/** Everything that a page loads comes from this service. */
export function serveAssets(app: NestExpressApplication, folders: readonly string[]): void {
  for (const folder of folders) {
    app.useStaticAssets(folder, {
      prefix: '/assets',
      index: false,
      redirect: false,
      setHeaders: (response: Response) => response.set(HEADERS),
    });
  }
}
