import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { UPLOAD_URL_LIFETIME } from '../../domain/attachment/attachment.js';
import { prefixOf } from '../../domain/attachment/object-key.js';
import type { Reaction } from '../ports/transactions.js';
import { ObjectStore } from './ports/object-store.js';

/** The job that removes the objects of an erased member, or of a whole tenant. Their rows went with them. */
export class EraseObjects extends Command<void> {
  constructor(
    readonly tenantId: string,
    readonly memberId: string | null,
  ) {
    super();
  }
}

export const eraseObjectsOfTheErased: Reaction = async ({ type, target }, jobs) => {
  if (type !== 'MemberRemoved' && type !== 'TenantDeleted') return;
  const subject = { memberId: type === 'MemberRemoved' ? target.id : null };
  await jobs.queue('erase-objects', subject);
  // Once more, for an upload whose URL was still good.
  await jobs.queue('erase-objects', subject, { delayMs: 3 * UPLOAD_URL_LIFETIME });
};

@CommandHandler(EraseObjects)
export class EraseObjectsHandler implements ICommandHandler<EraseObjects> {
  constructor(private readonly store: ObjectStore) {}

  async execute({ tenantId, memberId }: EraseObjects): Promise<void> {
    for await (const { key } of this.store.list(prefixOf(tenantId, memberId)))
      await this.store.remove(key);
  }
}
