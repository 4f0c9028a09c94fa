import { type S3Reply, xmlReply } from './s3-reply.js';

// The first code of each status is the one that an injected fault gets.
const STATUSES = {
  InvalidRequest: 400,
  AuthorizationHeaderMalformed: 400,
  AuthorizationQueryParametersError: 400,
  BadDigest: 400,
  InvalidArgument: 400,
  InvalidURI: 400,
  KeyTooLongError: 400,
  XAmzContentSHA256Mismatch: 400,
  Unauthorized: 401,
  AccessDenied: 403,
  ExpiredRequest: 403,
  InvalidAccessKeyId: 403,
  RequestTimeTooSkewed: 403,
  SignatureDoesNotMatch: 403,
  NoSuchKey: 404,
  NoSuchBucket: 404,
  MissingContentLength: 411,
  PreconditionFailed: 412,
  TooManyRequests: 429,
  InternalError: 500,
  NotImplemented: 501,
  ServiceUnavailable: 503,
} as const;

export class S3Error extends Error {
  override readonly name = 'S3Error';
  readonly reply: S3Reply;

  constructor(code: keyof typeof STATUSES, message: string) {
    super(message);
    this.reply = xmlReply(STATUSES[code], 'Error', { Code: code, Message: message });
  }
}

export function injectedError(status: number): S3Reply {
  const usual = Object.entries(STATUSES).find(([, each]) => each === status)?.[0];
  return xmlReply(status, 'Error', {
    Code: usual ?? (status >= 400 && status < 500 ? 'InvalidRequest' : 'InternalError'),
    Message: 'This fault was injected.',
  });
}
