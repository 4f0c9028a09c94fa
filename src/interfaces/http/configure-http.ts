import type { IncomingMessage, ServerResponse } from 'node:http';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { RequestHandler } from 'express';
import { Settings } from '../../application/log/ports/settings.js';
import { DOCS_PATH, serveOpenApi } from './openapi/document.js';
import { Admission } from './pipeline/admission.js';
import { bodyParser } from './pipeline/body-parsers.js';
import { operationsOnly } from './pipeline/operations-only.js';
import { RequestContext } from './pipeline/request-context.js';
import { securityHeaders } from './pipeline/security-headers.js';

/** What every request passes before it reaches a route. */
export function configureHttp(app: NestExpressApplication, servesApi: boolean): void {
  const settings = app.get(Settings);
  app.set('etag', false);
  const context = app.get(RequestContext);
  app.use(step((request, response) => context.begin(request, response)));
  if (!servesApi) app.use(operationsOnly());
  app.use(securityHeaders(settings));
  // Swagger UI cannot do without inline styles.
  app.use(DOCS_PATH, securityHeaders(settings, ["'unsafe-inline'"]));
  app.use(bodyParser());
  // After the body, so that a slow sender takes no one's place.
  const admission = app.get(Admission);
  app.use(step((_request, response) => admission.admit(response)));
  serveOpenApi(app);
}

/** A request whose caller has left goes no further. */
function step(
  take: (request: IncomingMessage, response: ServerResponse) => unknown,
): RequestHandler {
  return (request, response, next) => {
    take(request, response);
    if (!response.closed) next();
  };
}
