import { globSync, readFileSync } from 'node:fs';
import { parsers } from 'prettier/plugins/markdown';

/** A node of the Markdown syntax tree. */
export interface Part {
  type: string;
  value?: string;
  url?: string;
  lang?: string | null;
  meta?: string | null;
  children?: Part[];
}

/** What a reader types or runs, with the outputs that the page shows for it. */
export interface Step {
  language: string;
  code: string;
  outputs: Part[];
}

const ONLY_SHOWN = ['json', 'text', 'dotenv', 'mermaid'];

export const within = (part: Part): Part[] => [part, ...(part.children ?? []).flatMap(within)];

export class Page {
  private constructor(
    readonly path: string,
    private readonly parts: Part[],
  ) {}

  static async read(path: string): Promise<Page> {
    const root = await parsers.markdown.parse(readFileSync(path, 'utf8'), {} as any);
    return new Page(path, within(root));
  }

  all(...types: string[]): Part[] {
    return this.parts.filter(({ type }) => types.includes(type));
  }

  /** As GitHub makes them from the headings. */
  get anchors(): string[] {
    return this.all('heading').map((heading) =>
      within(heading)
        .map(({ value }) => value ?? '')
        .join('')
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  }

  get steps(): Step[] {
    const steps: Step[] = [];
    for (const block of this.all('code')) {
      const [language, code, last] = [block.lang ?? '', block.value!, steps.at(-1)];
      if (block.meta === 'output') last!.outputs.push(block);
      else if (ONLY_SHOWN.includes(language)) continue;
      else if (language === 'js' && last?.language === 'js' && !code.startsWith('import '))
        last.code += `\n${code}`;
      else steps.push({ language, code, outputs: [] });
    }
    return steps;
  }
}

export const PAGES = await Promise.all(
  globSync(['*.md', '{docs,client,examples,deploy,bench}/**/*.md'], {
    exclude: ['**/node_modules'],
  })
    .sort()
    .map((path) => Page.read(path)),
);

export const pageAt = (path: string) => PAGES.find((page) => page.path === path);
