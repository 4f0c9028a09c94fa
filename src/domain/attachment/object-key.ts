import type { Attachment } from './attachment.js';

// Every part of a key is an id of our own making.

export function prefixOf(tenantId: string, memberId: string | null): string {
  return `tenants/${tenantId}/members/${memberId === null ? '' : `${memberId}/`}`;
}

export function uploadKey(
  tenantId: string,
  { uploadedBy, id }: Pick<Attachment, 'uploadedBy' | 'id'>,
): string {
  return `${prefixOf(tenantId, uploadedBy)}uploads/${id}`;
}

/** No upload URL is ever signed for it, and each attempt to finalize has its own, so nothing overwrites it. */
export function fileKey(tenantId: string, { uploadedBy, id }: Attachment, attempt: string): string {
  return `${prefixOf(tenantId, uploadedBy)}files/${id}.${attempt}`;
}

/** A row that points anywhere else has been tampered with, and must not open another's file. */
export function hasOwnKey(tenantId: string, attachment: Attachment): boolean {
  const { key, finalizedAt } = attachment;
  if (!finalizedAt) return key === uploadKey(tenantId, attachment);
  const stem = fileKey(tenantId, attachment, '');
  return key.startsWith(stem) && /^[\da-f-]+$/.test(key.slice(stem.length));
}
