import type { CalendarEvent, PlacedEvent } from '../../../domain/calendar/calendar-event.js';
import type { DataKey } from '../../vault/data-key.js';

/** What an event of the first release lacks, until its calendar is next listed. */
const LATER_FIELDS = '"url":null,"meetingUrl":null,"updatedAt":null,"response":null';
const A_LATER_FIELD = Buffer.from('"updatedAt":');

export function openEventJson(key: DataKey, box: Buffer): Buffer {
  const json = key.decryptBytes(box, 'event');
  if (json.lastIndexOf(A_LATER_FIELD) >= 0) return json;
  return Buffer.concat([json.subarray(0, -1), Buffer.from(`,${LATER_FIELDS}}`)]);
}

export function openEvent(key: DataKey, box: Buffer): CalendarEvent {
  return JSON.parse(openEventJson(key, box).toString()) as CalendarEvent;
}

export interface SealedRow extends Pick<PlacedEvent, 'period' | 'sequence'> {
  readonly eventKey: string;
  readonly seriesKey: string | null;
  readonly digest: string;
  readonly box: Buffer;
}

export function sealedRow(
  key: DataKey,
  { event, seriesId, period, sequence }: PlacedEvent,
): SealedRow {
  const { digest, box } = sealedContent(key, event);
  return {
    eventKey: key.fingerprint(event.id),
    seriesKey: seriesId && key.fingerprint(seriesId),
    digest,
    box,
    period,
    sequence,
  };
}

export function sealedContent(
  key: DataKey,
  event: CalendarEvent,
): Pick<SealedRow, 'digest' | 'box'> {
  const text = Buffer.from(JSON.stringify(event));
  return { digest: key.fingerprint(text), box: key.encrypt(text, 'event') };
}
