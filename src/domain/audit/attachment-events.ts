import type { Fact } from './fact.js';

/** These stay readable in a deployment that has turned attachments off. */
export type AttachmentEvent =
  | Fact<'UploadUrlIssued', { size: number; shared: boolean }>
  | Fact<'AttachmentFinalized', { size: number }>
  | Fact<'UploadRefused'>
  | Fact<'DownloadUrlIssued'>
  | Fact<'AttachmentDeleted', { reason: 'requested' | 'never-finalized' }>
  | Fact<'AttachmentMissing'>;
