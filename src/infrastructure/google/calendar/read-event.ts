import { z } from 'zod';
import { type PlacedEvent, RESPONSES } from '../../../domain/calendar/calendar-event.js';
import type { EventChange } from '../../../domain/calendar/changes.js';
import { type Keeping, keepsText } from '../../../domain/calendar/keeping.js';
import { ALL_TIME, type Period } from '../../../domain/time.js';
import { EVENT_TIME, readTimes } from './event-times.js';

/** A detail of the wrong type is lost, but the event still takes its time. A default is cheaper than a catch. */
const text = z.string().min(1).nullable().default(null).catch(null);

const IDENTITY = z.compile(
  z.object({ id: z.string().min(1), status: text, recurringEventId: text }),
);

const GUEST = z.object({
  self: z.boolean().default(false).catch(false),
  responseStatus: text,
  email: text,
});

/** Whoever sends an invitation chooses its links, and host applications put them into pages. */
const link = z
  .string()
  .regex(/^https?:\/\/\S+$/i)
  .nullable()
  .default(null)
  .catch(null);

const CONFERENCE = z.object({
  entryPoints: z.array(z.object({ entryPointType: text, uri: link })),
});

/** iCalendar's integers end at 2^31, and the cache has to count on from here. */
const GREATEST_SEQUENCE = 2_000_000_000;

/** Compiled, since a first sync reads thousands. */
const EVENT = z.compile(
  z.object({
    start: EVENT_TIME,
    end: EVENT_TIME.catch({}),
    sequence: z.int().min(0).max(GREATEST_SEQUENCE).default(0).catch(0),
    summary: text,
    description: text,
    location: text,
    // An event whose privacy cannot be read must not be taken for public.
    visibility: z.string().nullish().catch('private'),
    transparency: text,
    eventType: text,
    updated: text,
    iCalUID: text,
    htmlLink: link,
    hangoutLink: link,
    conferenceData: CONFERENCE.optional().catch(undefined),
    attendees: z
      .array(GUEST.catch({ self: false, responseStatus: null, email: null }))
      .default([])
      .catch([]),
  }),
);

/** What to ask of each event, so that Google does not even send what would not be kept. */
export function eventFields(keeping: Keeping): string {
  return [
    'id,status,recurringEventId,start,end,sequence,visibility,transparency,eventType,updated',
    keeping === 'shared'
      ? 'attendees(self,responseStatus)'
      : 'attendees(self,responseStatus,email),iCalUID',
    ...(keepsText(keeping, false)
      ? [
          'summary,description,location,htmlLink,hangoutLink,conferenceData(entryPoints(entryPointType,uri))',
        ]
      : []),
  ].join();
}

const PUBLIC_VISIBILITIES = ['default', 'public'];
const TIMELESS_TYPES = ['workingLocation', 'birthday'];

/** An instance's id is its series' and its original start. A tombstone may say no more than that. */
const INSTANCE_ID = /^(.+)_\d{8}(?:T\d{6}Z?)?$/;

export interface EventSource {
  readonly timeZone: string;
  /** The account may see only when the calendar is busy. */
  readonly timesOnly: boolean;
  /** Otherwise the guest whom Google calls `self` is the calendar's owner, and not the account. */
  readonly isOwn?: boolean;
  /** Turns a description into the text that is kept. Without it, none is. */
  readonly describe?: (
    description: string,
    event: { readonly isPrivate: boolean; readonly period: Period },
  ) => string | null;
}

/** Never throws: one odd item must not stop a sync. */
export function readEvent(item: unknown, source: EventSource): EventChange {
  const identity = IDENTITY.safeParse(item).data;
  if (!identity) return { kind: 'unreadable', id: null };

  const { id } = identity;
  if (identity.status === 'cancelled') {
    return {
      kind: 'deleted',
      id,
      seriesId: identity.recurringEventId ?? INSTANCE_ID.exec(id)?.[1] ?? null,
    };
  }
  try {
    return { kind: 'present', placed: place(identity, EVENT.parse(item), source) };
  } catch {
    return { kind: 'unreadable', id };
  }
}

function place(
  { id, status, recurringEventId }: z.infer<typeof IDENTITY>,
  item: z.infer<typeof EVENT>,
  source: EventSource,
): PlacedEvent {
  const { period, allDay, start, end } = readTimes(item.start, item.end, source.timeZone);
  const isPrivate = source.timesOnly || !PUBLIC_VISIBILITIES.includes(item.visibility ?? 'default');
  // A private event's own zone would tell where its owner is.
  const ownZone = allDay || isPrivate ? null : item.start.timeZone;
  const type = item.eventType ?? 'default';
  const reply = item.attendees.find(({ self }) => self)?.responseStatus;
  const declined = item.attendees.some(
    (guest) => guest.self && guest.responseStatus === 'declined',
  );
  const video = item.conferenceData?.entryPoints.find(
    ({ entryPointType }) => entryPointType === 'video',
  );
  const updatedAt = Date.parse(item.updated ?? '');
  return {
    period,
    seriesId: recurringEventId,
    sequence: item.sequence,
    event: {
      id,
      title: item.summary,
      description:
        item.description && (source.describe?.(item.description, { isPrivate, period }) ?? null),
      location: item.location,
      allDay,
      start,
      end,
      timeZone: ownZone ?? source.timeZone,
      status: status === 'tentative' ? 'tentative' : 'confirmed',
      busy: item.transparency !== 'transparent' && !declined && !TIMELESS_TYPES.includes(type),
      private: isPrivate,
      type,
      recurringEventId,
      url: item.htmlLink,
      meetingUrl: video?.uri ?? item.hangoutLink,
      updatedAt:
        updatedAt >= 0 && updatedAt < ALL_TIME.to.getTime()
          ? new Date(updatedAt).toISOString()
          : null,
      response: (source.isOwn ? RESPONSES.find((known) => known === reply) : null) ?? null,
      uid: item.iCalUID ?? undefined,
      attendees: item.attendees.flatMap(({ email, responseStatus }) =>
        email && responseStatus !== 'declined' ? [email] : [],
      ),
    },
  };
}
