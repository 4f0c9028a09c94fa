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

/** No upload URL is ever signed under this prefix, and each attempt to finalize adds an ending of its own. */
export function copiesOf(tenantId: string, { uploadedBy, id }: Attachment): string {
  return `${prefixOf(tenantId, uploadedBy)}files/${id}.`;
}

export function attachmentIdIn(key: string): string | undefined {
  return /\/files\/([\da-f-]+)\./.exec(key)?.[1];
}

/** A row that points anywhere else has been tampered with, and must not open another's file. */
export function hasOwnKey(tenantId: string, attachment: Attachment): boolean {
  const { key, finalizedAt } = attachment;
  if (!finalizedAt) return key === uploadKey(tenantId, attachment);
  const stem = copiesOf(tenantId, attachment);
  return key.startsWith(stem) && /^[\da-f-]+$/.test(key.slice(stem.length));
}
