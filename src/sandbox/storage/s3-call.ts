import type { IncomingMessage } from 'node:http';
import { S3Error } from './s3-error.js';

export interface Address {
  readonly bucket: string;
  /** Empty for the bucket itself. */
  readonly key: string;
}

export interface S3Call extends Address {
  readonly httpMethod: string;
  /** Percent-decoded. */
  readonly path: string;
  readonly query: URLSearchParams;
  /** By lower-case name. The values of a repeated header are joined by commas. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Buffer;
  readonly arrivedAt: Date;
}

export function readS3Call(request: IncomingMessage, body: Buffer, arrivedAt: Date): S3Call {
  // `URL` would resolve `..`, which is an ordinary part of a key.
  const [encodedPath = '', ...query] = (request.url ?? '').split('?');
  const path = decodePath(encodedPath);
  return {
    ...addressOf(path),
    httpMethod: request.method ?? '',
    path,
    query: new URLSearchParams(query.join('?')),
    headers: new Map(
      Object.entries(request.headersDistinct).map(([name, values = []]) => [
        name,
        values.join(','),
      ]),
    ),
    body,
    arrivedAt,
  };
}

export function decodePath(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    throw new S3Error('InvalidURI', 'The path is not percent-encoded UTF-8.');
  }
}

export function addressOf(path: string): Address {
  const [bucket = '', ...key] = path.replace(/^\//, '').split('/');
  return { bucket, key: key.join('/') };
}

/** Presigning moves `x-amz-*` headers into the query, where they mean the same. */
export function amzValue(call: S3Call, name: `x-amz-${string}`): string | undefined {
  return (
    [...call.query].find(([each]) => each.toLowerCase() === name)?.[1] ?? call.headers.get(name)
  );
}
