import { ok, toAnswer, type Api } from '../support/api.js';

export const CONTENT = 'The minutes';

export async function begin(api: Api, details: object = {}) {
  const file = {
    fileName: 'minutes.txt',
    contentType: 'text/plain',
    size: CONTENT.length,
    ...details,
  };
  const { id, upload, visibility } = await ok(api.post('/attachments', file));
  return {
    id,
    visibility,
    path: `/attachments/${id}`,
    url: upload.url as string,
    key: new URL(upload.url).pathname.split('/').slice(2).join('/'),
    put: async (body = CONTENT, headers = upload.headers, url = upload.url) =>
      (await toAnswer(await fetch(url, { method: 'PUT', headers, body }))).status,
    finalize: () => api.post(`/attachments/${id}/finalize`),
  };
}

export async function uploaded(api: Api, details: object = {}) {
  const file = await begin(api, details);
  await file.put();
  await ok(file.finalize());
  return file;
}
