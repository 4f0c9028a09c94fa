import { isLoopbackUrl } from '../loopback.js';
import { checkBucket } from './bucket.js';
import type { S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';
import type { S3Reply } from './s3-reply.js';

const METHOD = 'PUT';
const HEADER = 'content-type';

export class CorsRule {
  constructor(private readonly origins?: readonly string[]) {}

  preflight(call: S3Call): S3Reply {
    checkBucket(call);
    const granted = this.grant(call, call.headers.get('access-control-request-method'));
    const asked = call.headers.get('access-control-request-headers')?.match(/[^\s,]+/g) ?? [];
    if (!granted || asked.some((name) => name.toLowerCase() !== HEADER)) {
      throw new S3Error(
        'AccessDenied',
        'The CORS rule does not allow this origin, method or header.',
      );
    }
    return {
      status: 204,
      headers: {
        ...granted,
        'access-control-allow-methods': METHOD,
        'access-control-allow-headers': HEADER,
      },
    };
  }

  apply(call: S3Call, reply: S3Reply): S3Reply {
    // R2 leaves the headers off a 403, so a page sees an expired URL as a network error.
    if (reply.status === 403) return reply;
    return { ...reply, headers: { ...reply.headers, ...this.grant(call, call.httpMethod) } };
  }

  private grant(call: S3Call, method: string | undefined): Record<string, string> | undefined {
    const origin = call.headers.get('origin');
    if (origin === undefined || method !== METHOD) return undefined;
    const allowed = this.origins?.includes(origin) ?? isLoopbackUrl(origin);
    return allowed ? { 'access-control-allow-origin': origin, vary: 'Origin' } : undefined;
  }
}
