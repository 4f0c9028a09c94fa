import { Injectable } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { EraseObjects } from '../../application/attachment/erase-objects.js';
import { SweepAttachments } from '../../application/attachment/sweep-attachments.js';
import { JobRunner } from '../../application/ports/jobs.js';

@Injectable()
export class AttachmentWorker {
  constructor(
    private readonly jobs: JobRunner,
    private readonly commands: CommandBus,
  ) {}

  async start(): Promise<void> {
    const { jobs, commands } = this;
    await jobs.work('erase-objects', ({ tenantId, memberId }) =>
      commands.execute(new EraseObjects(tenantId, memberId)),
    );
    await jobs.repeat('sweep-attachments', () => commands.execute(new SweepAttachments()));
  }
}
