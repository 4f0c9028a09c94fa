const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

module.exports = {
  forbidden: [
    rule(
      'domain-is-pure',
      'The domain imports itself and a few libraries of pure functions.',
      { path: '^src/domain/' },
      {
        pathNot: [
          '^src/domain/',
          '^(node:)?(crypto|util)$',
          '/(temporal-polyfill|canonicalize|libphonenumber-js)/',
        ],
      },
    ),
    rule(
      'application-knows-only-ports',
      'Use cases import the domain, Nest’s buses and injection, and no driver or adapter.',
      { path: '^src/application/' },
      {
        pathNot: [
          '^src/(domain|application)/',
          '^(node:)?crypto$',
          '/(@nestjs/(common|cqrs)|lru-cache)/',
        ],
      },
    ),
    rule(
      'adapters-implement-ports',
      'An adapter knows its port, and neither a use case nor who calls it.',
      { path: '^src/infrastructure/' },
      {
        path: '^src/',
        pathNot: [
          '^src/(infrastructure|domain)/',
          '^src/application/((attachment/)?ports/|paging)',
        ],
      },
    ),
    rule(
      'interfaces-go-through-use-cases',
      'Only the command line, which starts the process, sees the adapters and their wiring.',
      { path: '^src/interfaces/(?!cli/)' },
      {
        path: [
          '^src/(infrastructure|composition|interfaces/cli)/',
          '^src/application/ports/(transactions|directory)',
        ],
      },
    ),
    rule(
      'production-never-knows-the-sandbox',
      'Only the demo and sandbox commands import it.',
      { pathNot: ['^src/sandbox/', '^src/interfaces/cli/(demo/|sandbox)'] },
      { path: '^src/sandbox/' },
    ),
    rule(
      'core-never-knows-attachments',
      'They are optional, and so is loading the AWS SDK.',
      { path: '^src/', pathNot: ['/attachment[/.]', '^src/interfaces/cli/demo/'] },
      { path: ['^src/.*/attachment[/.]', '/@aws-sdk/'], dependencyTypesNot: ['dynamic-import'] },
    ),
    rule(
      'sandbox-stands-alone',
      'Sharing code with the service would let both be wrong in the same way.',
      { path: '^src/sandbox/' },
      { path: '^src/', pathNot: '^src/sandbox/' },
    ),
    rule(
      'no-cycles',
      'Types may refer to each other; code may not.',
      {},
      {
        circular: true,
        viaOnly: { dependencyTypesNot: ['type-only'] },
      },
    ),
    rule(
      'declared-dependencies-only',
      'An installed package has nothing else.',
      { path: '^src/' },
      {
        dependencyTypes: ['npm-dev', 'npm-no-pkg', 'unknown'],
        dependencyTypesNot: ['type-only'],
        pathNot: '/@types/',
      },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'node', 'default'],
    },
  },
};
