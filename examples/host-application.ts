// Signs a customer up, waits for their admin's consent, and books their first free half hour.
// docs/client.md says how to run it.
import { setTimeout } from 'node:timers/promises';
import { createClient, unwrap } from 'grantkeeper/client';

const { GRANTKEEPER_URL: baseUrl = 'http://127.0.0.1:3000', GRANTKEEPER_OPERATOR_KEY } =
  process.env;
if (!GRANTKEEPER_OPERATOR_KEY) throw new Error('Set GRANTKEEPER_OPERATOR_KEY.');

const operator = createClient({ baseUrl, token: GRANTKEEPER_OPERATOR_KEY });
const tenant = await unwrap(operator.POST('/api/v1/tenants', { body: { name: 'Example Studio' } }));

// The key is shown only once, so a real application stores it with its customer.
const api = createClient({ baseUrl, token: tenant.apiKey });
const admin = await unwrap(
  api.POST('/api/v1/members', { body: { email: 'admin@example.com', role: 'admin' } }),
);
const session = await unwrap(
  api.POST('/api/v1/sessions', {
    body: {
      memberId: admin.id,
      next: '/api/auth/google?capabilities=calendar.read,calendar.write',
    },
  }),
);
console.log(`Open this link, consent, and pick a calendar: ${session.url}`);

const path = { id: await syncedConnection() };
const tomorrow = { from: dateIn(1), to: dateIn(2) };

const events = await unwrap(
  api.GET('/api/v1/connections/{id}/events', { params: { path, query: tomorrow } }),
);
for (const { start, title } of events.items) console.log(`Event at ${start}: ${title ?? 'Busy'}`);

const { slots = [] } = await unwrap(
  api.GET('/api/v1/connections/{id}/availability', {
    params: { path, query: { ...tomorrow, slotMinutes: 30 } },
  }),
);
const [slot] = slots;
if (!slot) throw new Error('Nothing is free tomorrow.');

// Without unwrap, a refusal is a value.
const { data: booking, error } = await api.PUT('/api/v1/connections/{id}/bookings/{bookingId}', {
  params: { path: { ...path, bookingId: 'order-7' } },
  body: { ...slot, title: 'Haircut' },
});
console.log(booking ? `Booked ${booking.start}` : `Not booked: ${error.detail}`);

/** A real application gives a `returnUrl`, or waits for the webhook `calendar.changed`. */
async function syncedConnection(): Promise<string> {
  for (let second = 0; second < 600; second += 1) {
    const { items } = await unwrap(api.GET('/api/v1/connections'));
    const synced = items.find(({ sync }) => sync.completedAt !== null);
    if (synced) return synced.id;
    await setTimeout(1000);
  }
  throw new Error('No calendar was connected in ten minutes.');
}

function dateIn(days: number): string {
  return new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
}
