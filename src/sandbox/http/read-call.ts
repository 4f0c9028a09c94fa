import type { Request } from 'express';
import type { Call } from './endpoint.js';

/** Expects the body to have been read as text. */
export function readCall(request: Request): Call {
  const body = typeof request.body === 'string' ? request.body : '';
  const query = new URLSearchParams(/\?(.*)/.exec(request.originalUrl)?.[1]);
  const { accept, authorization } = request.headers;
  const { calendarId, eventId, clientId } = request.params;
  const { localAddress = '', localPort = 0 } = request.socket;
  return {
    httpMethod: request.method,
    origin: `http://${localAddress}:${localPort}`,
    path: request.path,
    calendarId: typeof calendarId === 'string' ? calendarId : undefined,
    eventId: typeof eventId === 'string' ? eventId : undefined,
    clientId: typeof clientId === 'string' ? clientId : undefined,
    query,
    form: new URLSearchParams(request.is('urlencoded') ? body : ''),
    json: request.is('json') ? parseJson(body) : undefined,
    accept,
    userAgent: request.headers['user-agent'],
    authorization,
    accessToken:
      /^Bearer (.+)$/i.exec(authorization ?? '')?.[1] ?? query.get('access_token') ?? undefined,
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
