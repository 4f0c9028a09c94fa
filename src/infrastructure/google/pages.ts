import { ProviderFailure } from '../../application/log/ports/provider.js';

/** Ends a listing that never repeats a token and never ends either. */
const MAX_PAGES = 5000;

/**
 * Follows nextPageToken. A page may be short, or empty, and still not be the last.
 * @param pace `ahead` fetches each page while the one before is worked on. It is for a reader that
 *   as a rule takes them all, since one that stops has caused a call in vain.
 */
export async function* pages<Page extends { readonly nextPageToken?: string | null }>(
  fetchPage: (pageToken: string | undefined) => Promise<Page>,
  pace: 'on demand' | 'ahead' = 'on demand',
): AsyncGenerator<Page> {
  const seen = new Set<string>();
  let page = await fetchPage(undefined);
  for (let token; (token = page.nextPageToken); seen.add(token)) {
    const isEndless = seen.has(token) || seen.size >= MAX_PAGES;
    const next = pace === 'ahead' && !isEndless ? fetchPage(token) : null;
    const settled = next?.catch(() => undefined);
    try {
      yield page;
    } finally {
      // No call outlives the listing.
      await settled;
    }
    if (isEndless) throw new ProviderFailure('unreadable');
    page = await (next ?? fetchPage(token));
  }
  yield page;
}
