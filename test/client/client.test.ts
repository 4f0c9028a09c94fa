import { readFileSync } from 'node:fs';
import { createClient, GrantkeeperError, unwrap } from 'grantkeeper/client';
import { useDeployment } from '../support/deployment.js';

const app = useDeployment({}, { files: true });

it('is generated from the document that the service serves', async () => {
  const served = await (await fetch(`${app.url}/openapi.json`)).json();
  expect(JSON.parse(readFileSync('openapi.json', 'utf8'))).toEqual(served);
});

it('unwraps a success that has no body', async () => {
  const operator = createClient({ baseUrl: app.url, token: app.operator.token! });
  const params = { path: { id: (await app.tenant()).id } };
  expect(await unwrap(operator.DELETE('/api/v1/tenants/{id}', { params }))).toBeUndefined();
});

it('throws a refusal with its problem', async () => {
  const stranger = createClient({ baseUrl: app.url, token: 'wrong' });
  const error = await unwrap(stranger.GET('/api/v1/tenants')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(GrantkeeperError);
  expect(error.problem).toMatchObject({ status: 401, code: 'unauthenticated' });
});

it('throws the error page of a proxy without a problem', async () => {
  const fetch = async () => new Response('<h1>Bad Gateway</h1>', { status: 502 });
  const client = createClient({ baseUrl: app.url, token: 'any', fetch });
  await expect(unwrap(client.GET('/api/v1/tenants'))).rejects.toMatchObject({
    message: 'The answer was 502.',
    problem: null,
  });
});
