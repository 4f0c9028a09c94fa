const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

/** From the ground up. A feature imports only from the rows before its own. */
const ROWS = [
  ['log'],
  ['access'],
  ['connection'],
  ['calendar', 'contacts'],
  ['booking', 'feed', 'digest', 'gateway', 'attachment'],
  ['audit', 'webhooks', 'operations'],
  ['console'],
];

const CORE = '^src/(domain|application)/';
const folders = (features) => `${CORE}(${features.join('|')})/`;

const featureRules = ROWS.flatMap((row, index) =>
  row.map((feature) =>
    rule(
      `${feature}-stands-on-lower-rows`,
      'To hear of a change above or beside it, a feature declares a port. Types count too.',
      { path: folders([feature]) },
      { path: `${CORE}[^/]+/`, pathNot: folders([feature, ...ROWS.slice(0, index).flat()]) },
    ),
  ),
);

const OPTIONAL_ADAPTERS = [
  '^src/infrastructure/attachment/',
  '^src/infrastructure/key-service/(aws|google)-kms',
];

module.exports = {
  forbidden: [
    ...featureRules,
    rule(
      'only-features-import-features',
      'The files beside the features’ folders lie under all of them. A new folder needs a row.',
      { path: CORE, pathNot: folders(ROWS.flat()) },
      { path: `${CORE}[^/]+/` },
    ),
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
          '^(node:)?(crypto|async_hooks)$',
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
          '^src/application/([^/]+/ports/|log/(transaction|follower)|(paging|pace|next-turn|trickle|turns))',
        ],
      },
    ),
    rule(
      'interfaces-go-through-use-cases',
      'A way in opens no transaction and knows no store.',
      { path: '^src/interfaces/' },
      {
        path: '^src/application/(log/transaction|.*/ports/(stores|.*directory))',
        dependencyTypesNot: ['type-only'],
      },
    ),
    rule(
      'only-the-command-line-sees-adapters',
      'It reads the configuration, and checks a deployment that may not start. Its verifier runs without one.',
      { path: '^src/interfaces/(?!cli/|verifier/)' },
      { path: '^src/(infrastructure|interfaces/cli)/' },
    ),
    rule(
      'nothing-knows-the-composition',
      'The entry point hands it to the command line.',
      { path: '^src/', pathNot: '^src/(composition/|main)' },
      { path: '^src/composition/' },
    ),
    rule(
      'production-never-knows-the-sandbox',
      'Only the demo and sandbox commands import it.',
      { pathNot: ['^src/sandbox/', '^src/interfaces/cli/(demo/|sandbox)'] },
      { path: '^src/sandbox/' },
    ),
    rule(
      'aws-sdk-loads-on-demand',
      'Attachments and key services are optional, and so is loading their clients.',
      { path: '^src/', pathNot: OPTIONAL_ADAPTERS },
      {
        path: [...OPTIONAL_ADAPTERS, '/@aws-sdk/'],
        dependencyTypesNot: ['dynamic-import'],
      },
    ),
    rule(
      'sandbox-stands-alone',
      'Sharing code with the service would let both be wrong in the same way.',
      { path: '^src/sandbox/' },
      { path: '^src/', pathNot: '^src/sandbox/' },
    ),
    rule('no-cycles', 'Not even of types.', {}, { circular: true }),
    rule(
      'declared-dependencies-only',
      'An installed package has nothing else. The verifier’s page is bundled when it is built.',
      { path: '^src/', pathNot: '^src/interfaces/verifier/page/' },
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
