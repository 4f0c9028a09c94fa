import type { Snapshot } from '../../../domain/calendar/sync.js';
import type { DataKey } from '../../vault/data-key.js';

const DATES = ['from', 'to', 'listedAt', 'completedAt'];

export function sealSnapshot(key: DataKey, snapshot: Snapshot): Buffer {
  return key.encrypt(JSON.stringify(snapshot), 'snapshot');
}

export function openSnapshot(key: DataKey, box: Buffer): Snapshot {
  return JSON.parse(key.decrypt(box, 'snapshot'), (field, value: unknown) =>
    DATES.includes(field) ? new Date(value as string) : value,
  ) as Snapshot;
}
