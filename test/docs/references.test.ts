import { existsSync, globSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { VARIABLES } from '../../src/infrastructure/config/variables.js';
import { programOf } from '../../src/interfaces/cli/program.js';
import { pageAt, PAGES } from './manual.js';

const read = (path: string) => readFileSync(path, 'utf8');
const filesIn = (pattern: string) => globSync(pattern).filter((path) => statSync(path).isFile());

/** Each link that stays in the repository, as a path from its root. */
const LINKS = PAGES.flatMap((page) =>
  page
    .all('link', 'image', 'definition')
    .filter(({ url }) => !/^\w+:/.test(url!))
    .map(({ url }) => ({
      from: page.path,
      to: url!.startsWith('#') ? page.path + url : join(dirname(page.path), url!),
    })),
);

function resolves(target: string): boolean {
  const [path, anchor] = target.split('#');
  return anchor ? (pageAt(path)?.anchors.includes(anchor) ?? false) : existsSync(path);
}

/** What matches the pattern in the manual's code, inline or fenced, and does not exist. */
function unknown(pattern: RegExp, exists: (...groups: string[]) => boolean): string[] {
  const found = PAGES.flatMap((page) =>
    page
      .all('code', 'inlineCode')
      .flatMap(({ value }) => [...value!.replaceAll('\\\n', ' ').matchAll(pattern)])
      .map(([text, ...groups]) => ({ place: `${page.path}: ${text}`, groups })),
  );
  expect(found).not.toEqual([]);
  return found.filter(({ groups }) => !exists(...groups)).map(({ place }) => place);
}

it('has no link to a file or a heading that is not there', () => {
  expect(LINKS.filter(({ to }) => !resolves(to))).toEqual([]);
});

it('has each page and heading that a message or a comment names', () => {
  const named = ['{src,deploy,examples,bin,scripts}/**', '{Dockerfile,compose.yaml,openapi.json}']
    .flatMap(filesIn)
    .flatMap((path) => read(path).match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? []);
  expect(named).toContain('docs/configuration.md');
  expect(named.filter((target) => !resolves(target))).toEqual([]);
});

it('lists each page in the index, and shows each picture somewhere', () => {
  const isLinked = (path: string) =>
    LINKS.some(({ from, to }) => to === path && (from === 'docs/README.md' || !pageAt(path)));
  expect(filesIn('docs/**').filter((path) => !isLinked(path))).toEqual(['docs/README.md']);
});

it('names only commands and flags that exist', () => {
  const program = programOf(() => Promise.reject(new Error('No command is run.')));
  const accepts = (command: Command, [word, ...rest]: string[]): boolean => {
    if (word === undefined) return true;
    if (command.commands.length > 0)
      return command.commands.some((next) => next.name() === word && accepts(next, rest));
    const known = !word.startsWith('--') || command.options.some(({ long }) => long === word);
    return known && accepts(command, rest);
  };
  // Without the program's name, only a flag shows that it is a command and not a message.
  const names = program.commands.map((command) => command.name()).join('|');
  const line = new RegExp(`(?:(?:^|npx |service )grantkeeper |^(?=(?:${names}) .*--))(.+)`, 'g');
  expect(unknown(line, (words) => accepts(program, words.split(/[\s[\]]+/)))).toEqual([]);

  const { scripts } = JSON.parse(read('package.json'));
  expect(unknown(/npm run (?:-s )?([\w:-]+)/g, (name) => name in scripts)).toEqual([]);
});

it('names only variables that exist, and each of them', () => {
  const variables = Object.keys(VARIABLES.shape);
  const ofTheExamples = ['GRANTKEEPER_URL'];
  expect(
    unknown(/\b((?:GRANTKEEPER|GOOGLE|GITHUB|DATABASE|S3)_[A-Z_]+)/g, (name) =>
      [...variables, ...ofTheExamples].includes(name),
    ),
  ).toEqual([]);

  const manual = PAGES.map(({ path }) => read(path)).join();
  expect(variables.filter((name) => !new RegExp(`\\b${name}\\b`).test(manual))).toEqual([]);
});

it('names only routes that exist', () => {
  const shape = (path: string) => path.replace('/api/v1', '').replace(/{\w+}/g, '{}');
  const routes = Object.entries(JSON.parse(read('openapi.json')).paths).flatMap(([path, methods]) =>
    Object.keys(methods as object).map((method) => `${method.toUpperCase()} ${shape(path)}`),
  );
  const ofTheSandbox = read('docs/sandbox.md').split('## What it imitates')[1];
  expect(
    unknown(
      /^(GET|PUT|POST|PATCH|DELETE) (\/[^?\s]*)/g,
      (method, path) =>
        routes.includes(`${method} ${shape(path)}`) ||
        ofTheSandbox.includes(`\`${method} ${path}\``),
    ),
  ).toEqual([]);
});
