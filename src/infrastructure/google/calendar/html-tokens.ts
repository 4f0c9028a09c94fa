export interface Tag {
  readonly name: string;
  readonly closes: boolean;
  readonly attributes: ReadonlyMap<string, string>;
}

/** Anything else between angle brackets is text, such as a link, an address or "<your name>". */
const ELEMENTS = new Set(
  `a abbr address article aside b base bdi bdo big blockquote body br button caption center cite
  code col colgroup dd del details dfn div dl dt em fieldset figcaption figure font footer form h1
  h2 h3 h4 h5 h6 head header hr html html-blob i iframe img input ins kbd label legend li link main
  mark meta nav nobr noscript ol option p picture pre q s samp script section select small source
  span strike strong style sub summary sup table tbody td textarea tfoot th thead time title tr tt
  u ul var wbr xml`.split(/\s+/),
);
/** Word and Outlook write elements such as `<o:p>`. */
const OFFICE_ELEMENT = /^(?:[movw]|st1):[a-z]+$/;
const NAME = /^<(\/?)([a-z][a-z\d:-]*)(?=[\s/>])/i;
const DECLARATION = /^<(?:!doctype|!\[(?:end)?if|\?xml)[^>]*>/i;
const ATTRIBUTE = /([^\s/=>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|["']?([^\s>]*)))?|>/g;
/** Other words without a value are prose, as in "if a <b and c > d". */
const FLAGS = /^(?:border|compact|controls|hidden|noshade|nowrap|open|reversed|data-.*)$/;

/** Nobody sees what lies between a comment's or one of these elements' start and its end. */
const COMMENT_END = /-->/g;
const UNSEEN_UNTIL = new Map(
  ['script', 'style', 'title', 'xml'].map((name) => [name, new RegExp(`</${name}\\s*>`, 'gi')]),
);

/**
 * Cuts a description into tags and text, in one pass. A parser that follows the HTML standard
 * would not do: it takes `<https://…>` for a tag, and hides all that follows an unclosed one.
 */
export function* tokensOf(html: string): Generator<Tag | string> {
  // An end that is missing is looked for only once, or the time would grow with the square.
  const missing = new Set<RegExp>();
  const past = (end: RegExp | undefined, from: number): number | null => {
    if (!end || missing.has(end)) return null;
    end.lastIndex = from;
    if (end.test(html)) return end.lastIndex;
    missing.add(end);
    return null;
  };

  for (let at = 0; at < html.length;) {
    // No tag reaches past the next "<", so a missing quote or bracket costs no text.
    const next = html.indexOf('<', at + 1);
    const piece = html.slice(at, next < 0 ? undefined : next);
    const found = tagAt(piece);
    if (found) {
      const { tag, length } = found;
      yield tag;
      at = past(tag.closes ? undefined : UNSEEN_UNTIL.get(tag.name), at) ?? at + length;
      continue;
    }
    const pastComment = piece.startsWith('<!--') ? past(COMMENT_END, at) : null;
    if (pastComment === null) yield piece.replace(DECLARATION, '');
    at = pastComment ?? at + piece.length;
  }
}

function tagAt(piece: string): { tag: Tag; length: number } | null {
  const [opening, slash, written] = NAME.exec(piece) ?? [];
  const name = written?.toLowerCase();
  if (!opening || !name || !(ELEMENTS.has(name) || OFFICE_ELEMENT.test(name))) return null;

  const attributes = new Map<string, string>();
  let words = 0;
  // Not matchAll, which copies the expression each time and so costs more than the rest does.
  ATTRIBUTE.lastIndex = opening.length;
  for (let match; (match = ATTRIBUTE.exec(piece));) {
    const [, key, doubleQuoted, singleQuoted, bare] = match;
    if (key !== undefined) {
      const value = doubleQuoted ?? singleQuoted ?? bare;
      attributes.set(key.toLowerCase(), value ?? '');
      if (value === undefined && !FLAGS.test(key.toLowerCase())) words += 1;
      continue;
    }
    const length = match.index + 1;
    // Beside values, one odd word may well be an attribute. Two are more likely a sentence.
    const isProse = words > (piece.slice(0, length).includes('=') ? 1 : 0);
    return isProse ? null : { tag: { name, closes: slash === '/', attributes }, length };
  }
  return null;
}
