import { Module } from '@nestjs/common';
import { AttachmentFinder } from '../application/attachment/attachment-finder.js';
import { BeginUploadHandler } from '../application/attachment/begin-upload.js';
import { DeleteAttachmentHandler } from '../application/attachment/delete-attachment.js';
import {
  EraseObjectsHandler,
  eraseObjectsOfTheErased,
} from '../application/attachment/erase-objects.js';
import { FinalizeUploadHandler } from '../application/attachment/finalize-upload.js';
import { ListAttachmentsHandler } from '../application/attachment/list-attachments.js';
import { AttachmentRows } from '../application/attachment/ports/attachment-rows.js';
import { ObjectStore } from '../application/attachment/ports/object-store.js';
import { SignDownloadHandler } from '../application/attachment/sign-download.js';
import { SweepAttachmentsHandler } from '../application/attachment/sweep-attachments.js';
import { Logger } from '../application/ports/logger.js';
import { PostgresAttachmentRows } from '../infrastructure/attachment/postgres-attachment-rows.js';
import { S3ObjectStore } from '../infrastructure/attachment/s3-object-store.js';
import type { S3Config } from '../infrastructure/config/config.js';
import { AttachmentWorker } from '../interfaces/attachment/attachment-worker.js';
import { AttachmentsPageController } from '../interfaces/attachment/attachments-page.controller.js';
import { AttachmentsController } from '../interfaces/attachment/attachments.controller.js';
import { port } from './port.js';
import type { Extension } from './service.js';

@Module({
  controllers: [AttachmentsController, AttachmentsPageController],
  providers: [
    AttachmentFinder,
    BeginUploadHandler,
    DeleteAttachmentHandler,
    EraseObjectsHandler,
    FinalizeUploadHandler,
    ListAttachmentsHandler,
    SignDownloadHandler,
    SweepAttachmentsHandler,
    AttachmentWorker,
  ],
})
export class AttachmentModule {}

/** Imported only where attachments are on, and with it the AWS SDK. */
export function attachments(
  config: S3Config,
  logger: Logger,
  resources: AsyncDisposableStack,
): Extension {
  const store = resources.adopt(new S3ObjectStore(config, logger), (open) => open.close());
  return {
    module: {
      module: AttachmentModule,
      providers: [port(ObjectStore, store), port(AttachmentRows, new PostgresAttachmentRows())],
    },
    worker: AttachmentWorker,
    reaction: eraseObjectsOfTheErased,
  };
}
