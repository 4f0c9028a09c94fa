import {
  CopyObjectCommand,
  CreateMultipartUploadCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  type ListObjectsV2CommandInput,
  PutObjectCommand,
  PutObjectTaggingCommand,
  S3Client,
  type S3ClientConfig,
} from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import {
  InvalidInput,
  type ObjectStoreSandbox,
  startObjectStore,
} from '../../src/sandbox/index.js';

const MINUTE = 60_000;
const PAGE = 'http://localhost:3000';
const TEXT = { 'content-type': 'text/plain' };

let store: ObjectStoreSandbox;
let now: Date;
let s3: S3Client;

beforeEach(async () => {
  now = new Date(Math.floor(Date.now() / 1000) * 1000);
  store = await startObjectStore({ now: () => now });
  s3 = client();
});

afterEach(() => store.close());

function credentials() {
  return {
    accessKeyId: store.env.S3_ACCESS_KEY_ID,
    secretAccessKey: store.env.S3_SECRET_ACCESS_KEY,
  };
}

function client(config: S3ClientConfig = {}): S3Client {
  return new S3Client({
    endpoint: store.env.S3_ENDPOINT,
    region: store.env.S3_REGION,
    credentials: credentials(),
    defaultsMode: 'standard',
    forcePathStyle: true,
    maxAttempts: 1,
    requestChecksumCalculation: 'WHEN_REQUIRED',
    ...config,
  });
}

const at = (Key: string) => ({ Bucket: store.env.S3_BUCKET, Key });
const put = (key: string, by = s3) =>
  by.send(new PutObjectCommand({ ...at(key), Body: 'hello', ContentType: 'text/plain' }));
const get = (key: string) => s3.send(new GetObjectCommand(at(key)));
const list = (input: Partial<ListObjectsV2CommandInput> = {}) =>
  s3.send(new ListObjectsV2Command({ Bucket: store.env.S3_BUCKET, ...input }));
const copy = (from: string, to: string, CopySourceIfMatch?: string) =>
  s3.send(
    new CopyObjectCommand({
      ...at(to),
      CopySource: `${store.env.S3_BUCKET}/${encodeURIComponent(from)}`,
      CopySourceIfMatch,
    }),
  );
const upload = (url: string, body = 'hello', headers: Record<string, string> = TEXT) =>
  fetch(url, { method: 'PUT', body, headers });

function uploadUrl(by = s3): Promise<string> {
  const command = new PutObjectCommand({ ...at('a'), ContentType: 'text/plain', ContentLength: 5 });
  return getSignedUrl(by, command, {
    expiresIn: 60,
    signingDate: now,
    signableHeaders: new Set(['content-type']),
  });
}

async function refusal(answer: Response | Promise<Response>): Promise<string> {
  const response = await answer;
  return `${response.status} ${/<Code>(\w+)/.exec(await response.text())?.[1] ?? ''}`;
}

function advance(ms: number): void {
  now = new Date(now.getTime() + ms);
}

describe('an object', () => {
  it.each(['a', "dir//ü +&<>?%*'(1).txt"])(
    'is stored, copied, listed and deleted as %s',
    async (key) => {
      const { ETag } = await put(key, client({ requestChecksumCalculation: 'WHEN_SUPPORTED' }));
      await copy(key, 'copy', ETag);

      expect(await (await get(key)).Body?.transformToString()).toBe('hello');
      expect(await s3.send(new HeadObjectCommand(at('copy')))).toMatchObject({
        ETag,
        ContentLength: 5,
        ContentType: 'text/plain',
        LastModified: now,
      });
      expect((await list({ Prefix: key })).Contents).toMatchObject([
        { Key: key, Size: 5, LastModified: now },
      ]);

      await s3.send(new DeleteObjectCommand(at(key)));
      expect(store.control.objects()).toEqual([
        { key: 'copy', size: 5, contentType: 'text/plain', lastModified: now },
      ]);
    },
  );

  it('can be deleted but not read when it is missing', async () => {
    await expect(get('a')).rejects.toMatchObject({ name: 'NoSuchKey' });
    await expect(s3.send(new HeadObjectCommand(at('a')))).rejects.toMatchObject({
      name: 'NotFound',
    });
    await expect(list({ Bucket: 'other' })).rejects.toMatchObject({ name: 'NoSuchBucket' });
    expect((await s3.send(new DeleteObjectCommand(at('a')))).$metadata.httpStatusCode).toBe(204);
  });

  it('is not copied once it has changed', async () => {
    const { ETag } = await put('a');
    store.control.put('a', 'other');

    await expect(copy('a', 'b', ETag)).rejects.toMatchObject({ name: 'PreconditionFailed' });
    expect(store.control.read('b')).toBeUndefined();
  });

  it('is listed although earlier ones are deleted between pages', async () => {
    for (const key of ['d', 'c', 'b', 'a']) store.control.put(key, key);
    store.control.configure({ pageSize: 2 });

    const first = await list({ StartAfter: 'a' });
    store.control.remove('b');
    store.control.remove('c');

    expect(first.Contents).toMatchObject([{ Key: 'b' }, { Key: 'c' }]);
    expect(await list({ ContinuationToken: first.NextContinuationToken })).toMatchObject({
      Contents: [{ Key: 'd' }],
      IsTruncated: false,
    });
    expect((await list({ MaxKeys: 1 })).KeyCount).toBe(1);
    await expect(list({ ContinuationToken: 'x' })).rejects.toMatchObject({
      name: 'InvalidArgument',
    });
  });

  it('takes no other operation or option', async () => {
    const unknown = { name: 'NotImplemented' };

    await expect(s3.send(new CreateMultipartUploadCommand(at('a')))).rejects.toMatchObject(unknown);
    await expect(
      s3.send(new PutObjectTaggingCommand({ ...at('a'), Tagging: { TagSet: [] } })),
    ).rejects.toMatchObject(unknown);
    await expect(list({ Delimiter: '/' })).rejects.toMatchObject(unknown);
  });
});

describe('a signature in the header', () => {
  it.each<[string, () => S3ClientConfig]>([
    ['SignatureDoesNotMatch', () => ({ credentials: { ...credentials(), secretAccessKey: 'x' } })],
    ['InvalidAccessKeyId', () => ({ credentials: { ...credentials(), accessKeyId: 'x' } })],
    ['AuthorizationHeaderMalformed', () => ({ region: 'eu-west-1' })],
    ['RequestTimeTooSkewed', () => ({ systemClockOffset: 16 * MINUTE })],
    ['RequestTimeTooSkewed', () => ({ systemClockOffset: -16 * MINUTE })],
  ])('fails with %s', async (name, config) => {
    await expect(put('a', client(config()))).rejects.toMatchObject({ name });
    expect(store.control.objects()).toEqual([]);
  });

  it('covers the body', async () => {
    s3.middlewareStack.add(
      (next) => (args) => {
        (args.request as { body: string }).body = 'HELLO';
        return next(args);
      },
      { step: 'deserialize' },
    );

    await expect(put('a')).rejects.toMatchObject({ name: 'XAmzContentSHA256Mismatch' });
  });
});

describe('a presigned URL', () => {
  it('overwrites until it expires', async () => {
    const url = await uploadUrl();
    await upload(url);
    advance(MINUTE);
    await upload(url, 'again');
    advance(1);

    expect(await refusal(upload(url, 'later'))).toBe('403 ExpiredRequest');
    expect(store.control.read('a')?.toString()).toBe('again');
  });

  it.each<[string, string, (url: string) => Promise<Response>]>([
    [
      'another signature',
      '403 SignatureDoesNotMatch',
      (url) => upload(url.replace(/Signature=\w+/, `Signature=${'0'.repeat(64)}`)),
    ],
    [
      'another signed header',
      '403 SignatureDoesNotMatch',
      (url) => upload(url, 'hello', { 'content-type': 'text/html' }),
    ],
    ['another length', '403 SignatureDoesNotMatch', (url) => upload(url, 'hello!')],
    ['another key', '403 SignatureDoesNotMatch', (url) => upload(url.replace('/a?', '/b?'))],
    [
      'an unsigned x-amz header',
      '403 AccessDenied',
      (url) => upload(url, 'hello', { ...TEXT, 'x-amz-meta-a': 'b' }),
    ],
    ['an unsigned host', '403 AccessDenied', (url) => upload(url.replace('%3Bhost', ''))],
    ['no signature', '403 AccessDenied', (url) => upload(url.replace(/\?.*/, ''))],
    [
      'over seven days',
      '400 AuthorizationQueryParametersError',
      (url) => upload(url.replace('Expires=60', 'Expires=604801')),
    ],
  ])('fails with %s', async (_change, expected, send) => {
    expect(await refusal(send(await uploadUrl()))).toBe(expected);
    expect(store.control.objects()).toEqual([]);
  });

  it('fails with the checksum that the SDK signs by default', async () => {
    const url = await uploadUrl(client({ requestChecksumCalculation: 'WHEN_SUPPORTED' }));

    expect(await refusal(upload(url))).toBe('400 BadDigest');
  });

  it('needs a length', async () => {
    const url = await getSignedUrl(s3, new PutObjectCommand(at('a')));
    const chunked = fetch(url, {
      method: 'PUT',
      body: new Blob(['hello']).stream(),
      duplex: 'half',
    });

    expect(await refusal(chunked)).toBe('411 MissingContentLength');
  });

  it('sets the headers of a download', async () => {
    store.control.put('a', 'hello');
    const disposition = `attachment; filename="a b"; filename*=UTF-8''%C3%BC`;
    const command = new GetObjectCommand({
      ...at('a'),
      ResponseContentDisposition: disposition,
      ResponseContentType: 'text/csv',
      ResponseCacheControl: 'no-store',
    });

    const response = await fetch(await getSignedUrl(s3, command));

    expect(await response.text()).toBe('hello');
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-disposition': disposition,
      'content-type': 'text/csv',
      'cache-control': 'no-store',
    });
  });
});

describe('CORS', () => {
  const allowed = (response: Response) => response.headers.get('access-control-allow-origin');
  const preflight = async (origin: string, method = 'PUT', header = 'content-type') =>
    fetch(await uploadUrl(), {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': method,
        'access-control-request-headers': header,
      },
    });

  it('lets loopback pages upload, and nothing else', async () => {
    expect(allowed(await preflight(PAGE))).toBe(PAGE);
    expect(allowed(await preflight('https://app.example'))).toBeNull();
    expect(allowed(await preflight(PAGE, 'DELETE'))).toBeNull();
    expect(allowed(await preflight(PAGE, 'PUT', 'content-type,x-other'))).toBeNull();
  });

  it('keeps to the origins that are named', async () => {
    await store.close();
    store = await startObjectStore({ allowedOrigins: ['https://app.example'] });
    s3 = client();

    expect(allowed(await preflight('https://app.example'))).toBe('https://app.example');
    expect(allowed(await preflight(PAGE))).toBeNull();
  });

  it('hides a 403 from the page', async () => {
    const url = await uploadUrl();

    expect(allowed(await upload(url, 'hello', { ...TEXT, origin: PAGE }))).toBe(PAGE);
    expect(allowed(await upload(url, 'too long', { ...TEXT, origin: PAGE }))).toBeNull();
  });
});

describe('the control', () => {
  it('fails requests in their turn, and logs them', async () => {
    store.control.injectFault({ operation: 'PutObject', skip: 1 });

    await put('a');
    await expect(put('b')).rejects.toMatchObject({ name: 'ServiceUnavailable' });
    store.control.injectFault({ operation: '*' });
    store.control.clearFaults();
    await put('c');

    expect(store.control.requests()).toEqual([
      { operation: 'PutObject', key: 'a', status: 200 },
      { operation: 'PutObject', key: 'b', status: 503 },
      { operation: 'PutObject', key: 'c', status: 200 },
    ]);
  });

  it.each([
    ['cut', 0],
    ['cut-after', 1],
  ] as const)('closes the socket for %s', async (behaviour, stored) => {
    store.control.injectFault({ operation: '*', behaviour });

    await expect(put('a')).rejects.toThrow('socket hang up');
    expect(store.control.objects()).toHaveLength(stored);
  });

  it('fails a copy under status 200, and nothing else', async () => {
    await put('a');
    store.control.injectFault({ operation: 'CopyObject', behaviour: 'error-in-200' });

    await expect(copy('a', 'b')).rejects.toMatchObject({ name: 'InternalError' });
    expect(store.control.requests().at(-1)?.status).toBe(200);
    expect(store.control.read('b')).toBeUndefined();
    expect(() => {
      store.control.injectFault({ operation: 'GetObject', behaviour: 'error-in-200' });
    }).toThrow(InvalidInput);
  });

  it('holds a request before it has any effect', async () => {
    const hold = store.control.hold('PutObject');
    const pending = put('a');
    await hold.reached;
    expect(store.control.objects()).toEqual([]);

    hold.release();
    await pending;
    expect(store.control.objects()).toHaveLength(1);
  });

  it('leaves a request hanging until the store closes', async () => {
    store.control.injectFault({ operation: 'PutObject', behaviour: 'hang' });
    const hold = store.control.hold('PutObject');
    const failure = put('a').catch(String);
    await hold.reached;
    hold.release();
    await list();
    await store.close();

    expect(await failure).toContain('socket hang up');
    expect(store.control.requests()[0]?.status).toBeNull();
  });
});
