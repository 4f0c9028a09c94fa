import type { calendar_v3 } from '@googleapis/calendar';
import type { ProviderAccess } from '../../application/log/ports/provider.js';
import type { Call, Transport } from '../provider/transport.js';

type Adapter = NonNullable<calendar_v3.Options['adapter']>;

/** The defaults of every googleapis client. A call that skips `throughTransport` goes nowhere. */
export const CLIENT_DEFAULTS = {
  retry: false,
  adapter: (): never => {
    throw new Error('A googleapis call has to go through the transport.');
  },
};

/**
 * googleapis builds the request, and the transport sends it. The library never sees a token, so
 * it cannot refresh, replay or leak one.
 */
export async function throughTransport<Answer>(
  transport: Transport,
  access: ProviderAccess,
  call: Pick<Call<Answer>, 'method' | 'read' | 'reinterpret' | 'countItems'>,
  invoke: (options: { adapter: Adapter }) => Promise<unknown>,
): Promise<Answer> {
  const answer = Promise.withResolvers<Answer>();
  const adapter: Adapter = (config) => {
    const { url, method = 'GET', headers, body } = config;
    const request = {
      url,
      httpMethod: method,
      headers,
      body: typeof body === 'string' ? body : undefined,
    };
    // The outcome bypasses the library, which would wrap our errors in its own.
    answer.resolve(transport.send(access, { ...call, ...request }));
    return Promise.resolve(Object.assign(new Response(), { config, data: undefined as never }));
  };
  invoke({ adapter }).catch(answer.reject);
  return answer.promise;
}
