import type { SignedInMember } from '../access/principal.js';
import { Refusal } from '../refusal.js';
import { DAY, MINUTE } from '../time.js';

export const MAX_FILE_BYTES = 100 * 1024 * 1024;
export const UPLOAD_URL_LIFETIME = 5 * MINUTE;
export const DOWNLOAD_URL_LIFETIME = MINUTE;
/** Anything younger may belong to an upload or a finalize that is still under way. */
export const LEFT_ALONE_FOR = DAY;

export const VISIBILITIES = ['private', 'tenant'] as const;
export type Visibility = (typeof VISIBILITIES)[number];

export type Subject =
  | { readonly kind: 'event'; readonly connectionId: string; readonly id: string }
  | { readonly kind: 'contact'; readonly id: string };

export interface Declaration {
  readonly fileName: string;
  readonly contentType: string;
  readonly size: number;
}

export interface AttachmentView extends Declaration {
  readonly id: string;
  readonly visibility: Visibility;
  readonly subject: Subject | null;
  readonly uploadedBy: string;
  readonly createdAt: Date;
}

export interface Attachment extends AttachmentView {
  /** Where the upload goes, and once it is finalized, where the file is. */
  readonly key: string;
  readonly finalizedAt: Date | null;
}

export class UploadMissing extends Refusal {
  readonly code = 'upload-missing';
}

export class UploadMismatch extends Refusal {
  readonly code = 'upload-mismatch';

  constructor(what: 'size' | 'type') {
    super(
      `The uploaded file’s ${what} is not the declared one, so it was removed. Upload it again.`,
    );
  }
}

export function attachmentView(attachment: Attachment): AttachmentView {
  const { id, fileName, contentType, size, visibility, subject, uploadedBy, createdAt } =
    attachment;
  return { id, fileName, contentType, size, visibility, subject, uploadedBy, createdAt };
}

export function mismatchOf(
  declared: Declaration,
  stored: Omit<Declaration, 'fileName'>,
): UploadMismatch | null {
  const plain = (type: string): string => type.toLowerCase().replaceAll(' ', '');
  if (stored.size !== declared.size) return new UploadMismatch('size');
  return plain(stored.contentType) === plain(declared.contentType)
    ? null
    : new UploadMismatch('type');
}

/** To everyone else it does not exist. An upload is its uploader's alone until it is finalized. */
export function maySee({ memberId }: SignedInMember, attachment: Attachment): boolean {
  const { uploadedBy, visibility, finalizedAt } = attachment;
  return uploadedBy === memberId || (visibility === 'tenant' && finalizedAt !== null);
}

export function mayDelete(
  member: SignedInMember,
  { uploadedBy, visibility }: AttachmentView,
): boolean {
  return uploadedBy === member.memberId || (visibility === 'tenant' && member.role === 'admin');
}
