import { Module } from '@nestjs/common';
import { CallLog } from '../application/audit/call-log.js';
import { CheckLogHandler } from '../application/audit/check-log.js';
import { CheckpointSigner } from '../application/audit/checkpoint-signer.js';
import { CountCallsHandler } from '../application/audit/count-calls.js';
import { DeliverWebhookHandler } from '../application/audit/deliver-webhook.js';
import { ExportAuditHandler } from '../application/audit/export-audit.js';
import { GetAuditRowHandler } from '../application/audit/get-audit-row.js';
import { GetPublicKeysHandler } from '../application/audit/get-public-keys.js';
import { ListAuditHandler } from '../application/audit/list-audit.js';
import { ListOwnAuditHandler } from '../application/audit/list-own-audit.js';
import { LogChecker } from '../application/audit/log-checker.js';
import { NameActorsHandler } from '../application/audit/name-actors.js';
import { QueueDailyCheckpointsHandler } from '../application/audit/queue-daily-checkpoints.js';
import { RebuildProjectionsHandler } from '../application/audit/rebuild-projections.js';
import { RecordRefusalHandler } from '../application/audit/record-refusal.js';
import { RotateSigningKeyHandler } from '../application/audit/rotate-signing-key.js';
import { SignCheckpointHandler } from '../application/audit/sign-checkpoint.js';
import { SignDailyCheckpointHandler } from '../application/audit/sign-daily-checkpoint.js';
import { AuditController } from '../interfaces/http/audit/audit.controller.js';
import { AuditPageController } from '../interfaces/web/audit/audit-page.controller.js';

@Module({
  controllers: [AuditController, AuditPageController],
  providers: [
    CallLog,
    CheckpointSigner,
    LogChecker,
    CheckLogHandler,
    CountCallsHandler,
    DeliverWebhookHandler,
    ExportAuditHandler,
    GetAuditRowHandler,
    GetPublicKeysHandler,
    ListAuditHandler,
    ListOwnAuditHandler,
    NameActorsHandler,
    QueueDailyCheckpointsHandler,
    RebuildProjectionsHandler,
    RecordRefusalHandler,
    RotateSigningKeyHandler,
    SignCheckpointHandler,
    SignDailyCheckpointHandler,
  ],
  exports: [CallLog],
})
export class AuditModule {}
