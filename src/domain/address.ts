/** One spelling for each mailbox: letter case never matters, and Gmail ignores dots and has two domains. */
export function normalAddress(email: string): string {
  const address = email.normalize('NFC').replace(/\s/g, '').toLowerCase();
  const gmailUser = /^(.+)@(?:gmail|googlemail)\.com$/.exec(address)?.[1];
  return gmailUser ? `${gmailUser.replaceAll('.', '')}@gmail.com` : address;
}
