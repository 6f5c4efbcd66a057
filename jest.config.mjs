import { availableParallelism } from 'node:os';

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  // Tests that start real processes are slow on a busy machine; none of them measures time.
  testTimeout: 180_000,
  // One more than the cores, as at most times one waits for a browser, a server or a lock to expire.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  testSequencer: '<rootDir>/test/support/sequencer.cjs',
  globalSetup: '<rootDir>/test/support/run-folder.mjs',
  testEnvironment: '<rootDir>/test/support/environment.mjs',
  runtime: '<rootDir>/test/support/runtime.cjs',
  moduleNameMapper: {
    '^#(values|messages|tariff|accounts|rating|billing|ledger|event-store|intake|printing|gateways|platform|history|projections|operations)/(.*)$':
      '<rootDir>/libs/$1/src/$2',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  // These ship only as ES modules, which Node can require but jest cannot.
  transformIgnorePatterns: ['/node_modules/(?!temporal-|@formatjs/|intl-messageformat/)', '<rootDir>/dist/'],
  transform: {
    '\\.(ts|m?js)$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
};
