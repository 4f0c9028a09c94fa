import { people, type people_v1 } from '@googleapis/people';
import { z } from 'zod';
import {
  ContactsProvider,
  type PeoplePage,
  type PeopleQuery,
} from '../../../application/contacts/ports/contacts-provider.js';
import type { ProviderAccess } from '../../../application/log/ports/provider.js';
import { mapPaced } from '../../../application/pace.js';
import type { Transport } from '../../provider/transport.js';
import { endpoint, type GoogleConfig } from '../google-config.js';
import { pages } from '../pages.js';
import { CLIENT_DEFAULTS, throughTransport } from '../through-transport.js';
import { PERSON_FIELDS, readPerson } from './read-person.js';

const PARTS = Object.entries(PERSON_FIELDS).map(([field, parts]) => `${field}(${parts})`);

/** With a page or a sync token, every other parameter has to be as it was in the first call. */
const PARAMETERS = {
  resourceName: 'people/me',
  personFields: Object.keys(PERSON_FIELDS).join(),
  fields: `nextPageToken,nextSyncToken,totalItems,connections(resourceName,${PARTS.join()})`,
  pageSize: 1000,
  requestSyncToken: true,
};

/** An empty page of Google's has a token or a total. Any other object must not unlink everyone. */
const LISTING = z
  .object({
    connections: z.array(z.unknown()).optional(),
    nextPageToken: z.string().nullish(),
    nextSyncToken: z.string().nullish(),
    totalItems: z.number().optional(),
  })
  .refine(
    (page) =>
      Boolean(page.nextPageToken ?? page.nextSyncToken ?? page.connections?.length) ||
      page.totalItems === 0,
  );

type Listing = z.infer<typeof LISTING>;

const CALL = {
  method: 'people.people.connections.list',
  read: (body: unknown): Listing => LISTING.parse(body),
  countItems: (page: Listing): number => page.connections?.length ?? 0,
};

export class GooglePeople extends ContactsProvider {
  private readonly api: people_v1.People;

  constructor(
    config: GoogleConfig,
    private readonly transport: Transport,
  ) {
    super();
    this.api = people({ version: 'v1', rootUrl: endpoint(config, 'people'), ...CLIENT_DEFAULTS });
  }

  async *people(access: ProviderAccess, query: PeopleQuery): AsyncGenerator<PeoplePage> {
    const syncToken = query.since ?? undefined;
    for await (const page of pages((pageToken = query.pageToken ?? undefined) =>
      throughTransport(this.transport, access, CALL, (options) =>
        this.api.people.connections.list({ ...PARAMETERS, syncToken, pageToken }, options),
      ),
    )) {
      yield {
        changes: await mapPaced(page.connections ?? [], readPerson),
        nextPageToken: page.nextPageToken ?? null,
        syncToken: page.nextSyncToken ?? null,
      };
    }
  }
}
