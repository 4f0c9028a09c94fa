import type { Member } from '../../domain/access/member.js';
import { keepingFor, kept } from '../../domain/calendar/keeping.js';
import { connectionWith } from '../connection/reach.js';
import type { Transaction } from '../ports/transactions.js';
import { refetch } from './sync-queue.js';

/** Follows a member's titles switch: what may no longer be kept goes now, and what may is fetched. */
export async function applyKeeping(tx: Transaction, member: Member, now: Date): Promise<void> {
  const connection = await connectionWith(tx, member.id, 'calendar.read');
  const sync = connection && (await tx.syncs.lock(connection.id));
  if (!sync) return;
  const { connectionId, snapshot } = sync;
  // This also takes the claim from a run that is under way, which goes by the old choice.
  await refetch(tx, connectionId, now);
  await tx.eventCache.keepOnly(connectionId, snapshot?.generation ?? null);
  if (snapshot && !member.storeEventTitles) {
    await tx.eventCache.rewrite({ connectionId, generation: snapshot.generation }, (event) =>
      kept(event, keepingFor(member)),
    );
  }
}
