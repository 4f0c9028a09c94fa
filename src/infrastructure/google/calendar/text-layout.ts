const PIECES = /[^ \t\f\r\n]+|\r\n?|\n|[ \t\f]+/g;

/**
 * Lines of text, written from left to right. What parts two words is only noted until the second
 * comes, so the edges of nested blocks fall together and an empty one leaves nothing.
 */
export class TextLayout {
  private readonly parts: string[] = [];
  private breaks = 0;
  private gap = '';
  private cells = 0;
  private marker = '';
  private isAtEdge = true;

  /** A place for `since`. */
  get position(): number {
    return this.parts.length;
  }

  since(position: number): string {
    return this.parts.slice(position).join('').trim();
  }

  /** Runs of spaces count as one. Line ends stay, since Google shows them, but not those between blocks. */
  flow(text: string): void {
    for (const piece of text.match(PIECES) ?? []) {
      if (!' \t\f\r\n'.includes(piece.charAt(0))) this.write(piece);
      else if (!/[\r\n]/.test(piece)) this.gap = ' ';
      else if (!this.isAtEdge) this.endLine();
    }
  }

  write(text: string): void {
    const space = '\n'.repeat(this.breaks) || '\t'.repeat(this.cells) || this.gap;
    this.parts.push(space + this.marker + text);
    this.breaks = this.cells = 0;
    this.gap = this.marker = '';
    this.isAtEdge = false;
  }

  /** Adds to the last word, whatever has been noted since. */
  append(text: string): void {
    this.parts.push(text);
  }

  endLine(): void {
    this.breaks += 1;
  }

  /** The start or the end of a block, which so many line ends part from its neighbours. */
  edge(breaks: number): void {
    this.breaks = Math.max(this.breaks, breaks);
    this.isAtEdge = true;
  }

  startCell(): void {
    this.cells += 1;
  }

  startItem(marker: string): void {
    this.marker = marker;
  }
}
