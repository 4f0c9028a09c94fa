import { Octokit } from '@octokit/rest';
import { calendar } from '@googleapis/calendar';
import { drive } from '@googleapis/drive';
import { gmail } from '@googleapis/gmail';
import { people } from '@googleapis/people';
import { GITHUB_PREFIX, METHODS } from '../../src/domain/gateway/catalogue.js';
import { routeOf } from '../../src/domain/gateway/route.js';
import { summariseCall } from '../../src/domain/log/call-summary.js';

interface Known {
  id: string;
  verb: string;
  path: string;
}

/** The SDK keeps a method's verb and path nowhere but in its code. */
function googlesMethods(id: string, resource: any): Known[] {
  const own = Object.getOwnPropertyNames(Object.getPrototypeOf(resource))
    .filter((name) => name !== 'constructor')
    .map((name) => {
      const code = String(resource[name]);
      return {
        id: `${id}.${name}`,
        verb: /method: '(\w+)'/.exec(code)![1],
        path: /url: \(rootUrl \+\s*'([^']+)'/.exec(code)![1],
      };
    });
  const parts = Object.entries(resource).filter(([name]) => name !== 'context');
  return [...own, ...parts.flatMap(([name, part]) => googlesMethods(`${id}.${name}`, part))];
}

const GOOGLES = Object.entries({
  calendar: calendar('v3'),
  drive: drive('v3'),
  gmail: gmail('v1'),
  people: people('v1'),
})
  .flatMap(([id, api]) => googlesMethods(id, api))
  .map((method) => {
    const collection = /^people\.(contactGroups|otherContacts)/.exec(method.id)?.[1] ?? 'people';
    return {
      ...method,
      path: method.path.replace('{+resourceName}', `${collection}/{${collection}Id}`),
    };
  });

const GITHUBS: Known[] = Object.entries<any>(new Octokit().rest).flatMap(([scope, methods]) =>
  Object.keys(methods).map((name) => {
    const { method, url } = methods[name].endpoint.DEFAULTS;
    return { id: `github.${scope}.${name}`, verb: method, path: GITHUB_PREFIX + url };
  }),
);

const KNOWN = [...GOOGLES, ...GITHUBS];

it.each(METHODS)(
  'has $id as the provider’s SDK has it, with a sentence for the log',
  ({ id, httpMethod, path, provider }) => {
    expect(KNOWN.find((known) => known.id === id)).toEqual({
      id,
      verb: httpMethod,
      path: path.replace('{+', '{'),
    });
    expect(httpMethod === 'GET' || id === 'calendar.freebusy.query').toBe(true);
    expect(summariseCall({ provider, method: id, attempt: 1 }, null)).toMatch(/^Asked /);
  },
);

it('takes none of the SDKs’ methods for another', () => {
  const taken = KNOWN.flatMap(({ id, verb, path }) => {
    const route = routeOf({ verb, target: path.replace(/\{[^}]+\}/g, '7'), headers: {} });
    return typeof route === 'string' ? [] : [`${id} as ${route.method.id}`];
  });
  expect(KNOWN.length).toBeGreaterThan(1000);
  expect(taken.sort()).toEqual(METHODS.map(({ id }) => `${id} as ${id}`).sort());
});
