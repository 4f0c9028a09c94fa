import { LRUCache } from 'lru-cache';

const formats = new LRUCache<string, Intl.DateTimeFormat>({
  max: 200,
  memoMethod: (options) =>
    new Intl.DateTimeFormat('en-GB', JSON.parse(options) as Intl.DateTimeFormatOptions),
});

/** Making a format costs many times what using it does, and a page may show a thousand times. */
export function timeFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return formats.memo(JSON.stringify(options));
}
