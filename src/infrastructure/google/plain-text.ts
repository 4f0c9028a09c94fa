import { compile } from 'html-to-text';

/** Google's editor writes these tags. Other text, such as "a < b" or "<name@example.com>", is plain. */
const HTML =
  /<\/?(?:a|b|br|div|em|font|h[1-6]|hr|html|html-blob|i|img|li|ol|p|pre|script|span|strong|style|table|u|ul)(?:\s[^<>]*)?\/?>/i;

const convert = compile({
  wordwrap: false,
  preserveNewlines: true,
  limits: { maxDepth: 100, maxInputLength: 1_000_000 },
  selectors: [
    { selector: 'a', options: { hideLinkHrefIfSameAsText: true, linkBrackets: ['(', ')'] } },
    { selector: 'img', format: 'skip' },
    ...[1, 2, 3, 4, 5, 6].map((level) => ({
      selector: `h${level}`,
      options: { uppercase: false },
    })),
  ],
});

/** An event's description may be HTML or plain text, and Google does not say which. */
export function plainText(description: string): string | null {
  if (!HTML.test(description)) return description;
  return convert(description).trim() || null;
}

/** The other way: text that Google would take for HTML is escaped, so that it stays text. */
export function asDescription(text: string): string {
  if (!HTML.test(text)) return text;
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `<span>${escaped.replace(/\r?\n/g, '<br>')}</span>`;
}
