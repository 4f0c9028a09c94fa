import { webhookOf } from '../../domain/audit/webhook.js';
import type { Reaction } from '../ports/transactions.js';

/** Tells the host application of the entries that have a webhook. */
export const announce: Reaction = async (entry, jobs) => {
  if (webhookOf(entry)) await jobs.queue('deliver-webhook', { position: entry.position });
};
