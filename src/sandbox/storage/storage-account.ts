export const STORAGE_ACCOUNT = {
  bucket: 'grantkeeper-sandbox',
  region: 'auto',
  accessKeyId: 'sandbox-access-key-id',
  secretAccessKey: 'sandbox-secret-access-key',
} as const;
