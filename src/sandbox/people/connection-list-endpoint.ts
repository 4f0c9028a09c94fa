import type { Account } from '../accounts.js';
import type { Call, Endpoint, Reply } from '../http/endpoint.js';
import { SCOPE_PREFIX } from '../oauth/scopes.js';
import type { World } from '../world.js';
import { readConnectionQuery } from './connection-query.js';
import { peopleRefusal } from './people-error.js';
import { inOrder } from './person-order.js';
import type { PersonResource } from './person-resource.js';

const CONTACT_SCOPES = ['contacts', 'contacts.readonly'];

export function connectionListEndpoint(world: World): Endpoint {
  return {
    method: 'people.people.connections.list',
    verb: 'get',
    path: '/v1/people/me/connections',
    answer: (call) => listConnections(world, call),
  };
}

function listConnections(world: World, call: Call): Reply {
  const account = authorize(world, call);
  const { pageToken, syncToken, ...parameters } = readConnectionQuery(call.query);
  const book = world.addressBooks.of(account);

  const scope = { email: account.email, parameters };
  // Redeemed anew for each page, because a token can die in the middle of a delta.
  const since = syncToken ? world.peopleSyncTokens.redeem(scope, syncToken) : undefined;
  const request = { subject: [scope, since], pageToken, size: parameters.pageSize };
  const { items, total, version, nextPageToken } = world.peoplePager.page(request, () => ({
    version: book.version,
    items: since ? book.changesSince(since.version) : inOrder(book.people(), parameters.sortOrder),
  }));

  const point = { version, fullSyncAt: since?.fullSyncAt ?? world.clock.now() };
  const earnsSyncToken = parameters.requestSyncToken && nextPageToken === undefined;
  // Google leaves out an empty list and a count of zero.
  const body = {
    ...(items.length > 0 && {
      connections: items.map((person) => masked(person, parameters.personFields)),
    }),
    nextPageToken,
    nextSyncToken: earnsSyncToken ? world.peopleSyncTokens.issue(scope, point) : undefined,
    ...(total > 0 && { totalPeople: total, totalItems: total }),
  };
  return { status: 200, body };
}

function authorize({ grants }: World, { accessToken = '' }: Call): Account {
  const tokens = grants.findLiveAccessToken(accessToken);
  if (!tokens) {
    throw peopleRefusal({
      status: 401,
      message: 'Request had invalid authentication credentials.',
    });
  }
  if (!CONTACT_SCOPES.some((scope) => tokens.scopes.includes(SCOPE_PREFIX + scope))) {
    throw peopleRefusal({ reason: 'ACCESS_TOKEN_SCOPE_INSUFFICIENT' });
  }
  return tokens.grant.account;
}

function masked(person: PersonResource, fields: readonly string[]): object {
  return Object.fromEntries(
    ['resourceName', 'etag', ...fields].map((field) => [field, person[field]]),
  );
}
