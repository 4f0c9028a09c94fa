import { RequestMethod } from '@nestjs/common';
import { AppModule } from '../../src/composition/app.module.js';
import { AttachmentModule } from '../../src/composition/attachment.module.js';
import { uploaded } from '../attachment/files.js';
import { AccountOwner } from '../support/account-owner.js';
import { ok, toAnswer } from '../support/api.js';
import { EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { newAddress, type Person } from '../support/tenant.js';
import {
  CALLERS,
  ROUTES,
  SCOPES,
  type CallerName,
  type OwnThings,
  type Rule,
  type Things,
} from './route-table.js';

const app = useDeployment(EVERY_CAPABILITY, { reset: false, files: true });

function controllersOf(module: any): any[] {
  const own = (key: string) =>
    module[key] ?? Reflect.getMetadata(key, module.module ?? module) ?? [];
  return [...own('controllers'), ...own('imports').flatMap(controllersOf)];
}

function servedRoutes(): string[] {
  return [...new Set([AppModule, AttachmentModule].flatMap(controllersOf))].flatMap((controller) =>
    Object.getOwnPropertyNames(controller.prototype)
      .map((name) => controller.prototype[name])
      .filter((handler) => handler !== controller && Reflect.hasMetadata('path', handler))
      .map((handler) => {
        const path = [controller, handler].flatMap((part) =>
          Reflect.getMetadata('path', part).split('/'),
        );
        return `${RequestMethod[Reflect.getMetadata('method', handler)]} /${path.filter(Boolean).join('/')}`;
      }),
  );
}

interface World extends Things {
  tokens: Record<CallerName, string>;
}

// A member's cookie is the stronger of their two credentials, and works as a bearer too.
const cookieOf = ({ browser }: Person) => browser.cookie.split('=')[1];

const OWN_TEXT = 'Ownersonly';

async function newOwnThings({ tenant }: World): Promise<OwnThings> {
  const account = app.newAccount();
  app.google.putEvent(account, app.event(OWN_TEXT, 0));
  app.google.putContact({ email: account, person: { names: [{ displayName: OWN_TEXT }] } });
  const person = await tenant.addMember('member');
  await ok(person.api.patch('/me', { storeEventTitles: true }));
  const owner = await AccountOwner.connect(
    tenant,
    person,
    account,
    'calendar.read,calendar.write,contacts.read',
  );
  await owner.import();
  const { id: attachmentId } = await uploaded(person.api, { fileName: OWN_TEXT });
  return {
    owner,
    attachmentId,
    connectionId: owner.connectionId,
    contactId: (await owner.contacts())[0].id,
  };
}

async function newWorld(callers: readonly CallerName[] = CALLERS): Promise<World> {
  const tenant = await (
    await app.tenant()
  ).connect(undefined, '/api/auth/google?capabilities=calendar.write');
  // A world for one caller is used once, and by a route that needs no events.
  if (callers === CALLERS) await tenant.select();
  const tokens: any = { operator: app.operator.token, grantor: cookieOf(tenant.admin) };
  for (const role of callers.filter((name) => ['admin', 'member', 'auditor'].includes(name)))
    tokens[role] = cookieOf(await tenant.addMember(role));
  for (const scope of SCOPES.filter((name) => callers.includes(name))) {
    tokens[scope] = (
      await ok(
        app.operator.post(`/tenants/${tenant.id}/api-keys`, { name: scope, scopes: [scope] }),
      )
    ).apiKey;
  }
  const { id: keyId } = await ok(
    tenant.host.post('/api-keys', { name: 'Key', scopes: ['audit:read'] }),
  );
  return { tenant, tokens, keyId, robot, memberId: (await tenant.addMember('member')).id };
}

async function send(route: string, rule: Rule, things: Things, token?: string) {
  const [method, pattern] = route.split(' ');
  const body: any = rule.body?.(things);
  const isApi = pattern.startsWith('/api/v1');
  return toAnswer(
    await fetch(
      app.url +
        pattern.replace(':id', rule.id?.(things) ?? '').replace(/:position|:bookingId/, '1') +
        (rule.query ?? ''),
      {
        method,
        redirect: 'manual',
        body: body && (isApi ? JSON.stringify(body) : new URLSearchParams(body)),
        headers: {
          ...(token && { authorization: `Bearer ${token}` }),
          ...(isApi && { 'content-type': 'application/json' }),
        },
      },
    ),
  );
}

let ours: World;
let theirs: World;
let own: OwnThings;

let robot: Things['robot'];
beforeAll(async () => {
  const { email, key } = app.google.addServiceAccount({});
  robot = { key: JSON.stringify(key), calendarId: newAddress('team') };
  app.google.addCalendar(email, { id: robot.calendarId, summary: 'Team' });
  [ours, theirs] = await Promise.all([newWorld(), newWorld()]);
  own = await newOwnThings(ours);
});

it('has a rule for every route that the service serves', () => {
  expect(servedRoutes().sort()).toEqual(Object.keys(ROUTES).sort());
});

/** What ends a session or removes a thing gets a world of its own each time. */
const destroys = (route: string) =>
  /^DELETE(?!.*(feed|bookings))|^POST.*(revoke|disconnect|sign-out|remove|delete|service-account)/.test(
    route,
  );

describe.each(Object.entries(ROUTES).filter(([, rule]) => rule.own))(
  '%s, for a member’s own',
  (route, rule) => {
    const sendFor = (things: OwnThings, token?: string) =>
      send(route, { ...rule, id: () => rule.own!(things) }, ours, token);

    it('refuses every other member, admin and key as if it did not exist, and calls no provider', async () => {
      const unknown = {
        ...own,
        connectionId: crypto.randomUUID(),
        contactId: crypto.randomUUID(),
        attachmentId: crypto.randomUUID(),
      };
      const others = CALLERS.filter((name) => !rule.besideOwner?.includes(name));
      const tokens = [
        ...others.map((name) => ours.tokens[name]),
        ours.tenant.host.token!,
        theirs.tokens.admin,
      ];
      await app.settled();
      app.takeCalls();
      expect((await sendFor(own)).status).toBe(401);
      for (const [index, token] of tokens.entries()) {
        const { status } = await sendFor(own, token);
        expect([others[index], status]).toEqual([
          others[index],
          (await sendFor(unknown, token)).status,
        ]);
        expect([403, 404]).toContain(status);
      }
      expect(app.takeCalls().filter((method) => !/events\.list|oauth\.token/.test(method))).toEqual(
        [],
      );
    });

    it('serves its owner', async () => {
      const things = destroys(route) ? await newOwnThings(ours) : own;
      expect((await sendFor(things, cookieOf(things.owner.person))).status).toBeLessThan(400);
    });
  },
);

it('shows a member’s account, events and contacts in no list or page of anyone else’s', async () => {
  const secret = new RegExp([OWN_TEXT, own.owner.account, own.contactId].join('|'));
  const seenBy = async (token: string) => {
    const showing = [];
    for (const [route, rule] of Object.entries(ROUTES)) {
      if (!route.startsWith('GET') || rule.allowed === 'anyone' || (rule.own && !rule.id)) continue;
      if (secret.test(JSON.stringify((await send(route, rule, ours, token)).body)))
        showing.push(route);
    }
    return showing;
  };

  expect(await seenBy(cookieOf(own.owner.person))).toEqual(
    expect.arrayContaining(['GET /api/v1/contacts', 'GET /api/v1/digest', 'GET /connections']),
  );
  for (const token of [
    ours.tokens.admin,
    ours.tokens.member,
    ours.tokens.auditor,
    ours.tenant.host.token!,
  ]) {
    expect(await seenBy(token)).toEqual([]);
  }
});

describe.each(
  Object.entries(ROUTES).filter(([, rule]) => rule.allowed !== 'anyone' && rule.allowed.length > 0),
)('%s', (route, rule) => {
  const allowed = rule.allowed as CallerName[];

  it('refuses no credential, a wrong one, and each role or scope that is too weak', async () => {
    // Past the minute in which the wrong keys of the routes before are held against this address.
    app.clock.skip(60_000);
    await app.settled();
    app.takeCalls();
    const statuses: Record<string, number> = {};
    const expected: Record<string, number> = { none: 401, wrong: 401 };
    statuses.none = (await send(route, rule, ours)).status;
    statuses.wrong = (await send(route, rule, ours, `${ours.tokens['access:manage']}x`)).status;
    for (const caller of CALLERS.filter((name) => !allowed.includes(name))) {
      statuses[caller] = (await send(route, rule, ours, ours.tokens[caller])).status;
      expected[caller] = 403;
    }
    expect(statuses).toEqual(expected);
    // A poll may have come due meanwhile.
    expect(app.takeCalls().filter((method) => !/events\.list|oauth\.token/.test(method))).toEqual(
      [],
    );
  });

  if (rule.id || rule.namesThing) {
    it('refuses every credential of another tenant, as if the thing did not exist', async () => {
      const unknown = { ...ours, memberId: crypto.randomUUID(), keyId: crypto.randomUUID() };
      unknown.tenant = Object.assign(Object.create(ours.tenant), {
        id: crypto.randomUUID(),
        connectionId: crypto.randomUUID(),
      });
      for (const caller of CALLERS.filter((name) => name !== 'operator')) {
        const { status } = await send(route, rule, ours, theirs.tokens[caller]);
        expect([caller, status]).toEqual([
          caller,
          (await send(route, rule, unknown, theirs.tokens[caller])).status,
        ]);
        expect(allowed.includes(caller) ? [404] : [403, 404]).toContain(status);
      }
    });
  } else if (route.startsWith('GET') && !allowed.includes('operator')) {
    it('shows another tenant nothing of ours', async () => {
      const { tenant, memberId, keyId } = ours;
      const ids = new RegExp(
        [tenant.id, tenant.connectionId, tenant.account, tenant.admin.id, memberId, keyId].join(
          '|',
        ),
      );
      for (const caller of allowed) {
        expect(
          JSON.stringify((await send(route, rule, ours, theirs.tokens[caller])).body),
        ).not.toMatch(ids);
      }
    });
  }

  it('serves each caller that is allowed', async () => {
    for (const caller of allowed) {
      const world = destroys(route) ? await newWorld([caller]) : ours;
      const { status } = await send(route, rule, world, world.tokens[caller]);
      expect([caller, status < 400]).toEqual([caller, true]);
    }
    await app.settled();
  });
});
