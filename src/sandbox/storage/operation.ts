import { amzValue, type S3Call } from './s3-call.js';
import { S3Error } from './s3-error.js';

export const OPERATIONS = [
  'PutObject',
  'GetObject',
  'HeadObject',
  'DeleteObject',
  'CopyObject',
  'ListObjectsV2',
] as const;

export type Operation = (typeof OPERATIONS)[number];

const ALWAYS_UNDERSTOOD =
  /^(x-id|x-amz-(algorithm|content-sha256|credential|date|expires|signature|signedheaders|user-agent))$/;
// A browser adds the last two by itself, and copes with a full answer to them.
const READ_OPTIONS =
  /^(response-(content-disposition|content-type|cache-control)|x-amz-checksum-mode|if-none-match|if-modified-since)$/;
const OPTIONS: Readonly<Record<Operation, RegExp | null>> = {
  PutObject: /^x-amz-(checksum-crc32|sdk-checksum-algorithm)$/,
  GetObject: READ_OPTIONS,
  HeadObject: READ_OPTIONS,
  DeleteObject: null,
  CopyObject: /^x-amz-copy-source(-if-match)?$/,
  ListObjectsV2: /^(list-type|prefix|max-keys|continuation-token|start-after)$/,
};

export function operationOf(call: S3Call): Operation | 'unknown' {
  if (call.key === '') {
    return call.httpMethod === 'GET' && call.query.get('list-type') === '2'
      ? 'ListObjectsV2'
      : 'unknown';
  }
  switch (call.httpMethod) {
    case 'PUT':
      return amzValue(call, 'x-amz-copy-source') === undefined ? 'PutObject' : 'CopyObject';
    case 'GET':
      return 'GetObject';
    case 'HEAD':
      return 'HeadObject';
    case 'DELETE':
      return 'DeleteObject';
    default:
      return 'unknown';
  }
}

/** Ignoring an option would let a test pass on behaviour that R2 does not have. */
export function checkOptions(operation: Operation, { query, headers }: S3Call): void {
  const optionHeaders = [...headers.keys()].filter((name) => /^(x-amz-|if-|range$)/.test(name));
  const unknown = [...query.keys(), ...optionHeaders]
    .map((name) => name.toLowerCase())
    .find((name) => !ALWAYS_UNDERSTOOD.test(name) && !OPTIONS[operation]?.test(name));
  if (unknown !== undefined) {
    throw new S3Error('NotImplemented', `The sandbox's ${operation} does not take ${unknown}.`);
  }
}
