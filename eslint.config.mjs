import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each library may import. Imports point one way only, so there can be no cycle between libraries. */
const PURE = {
  values: [],
  tariff: ['values'],
  accounts: ['values', 'tariff'],
  rating: ['values', 'tariff', 'accounts'],
  billing: ['values', 'tariff', 'accounts', 'rating'],
  ledger: ['values', 'tariff', 'accounts', 'rating', 'billing'],
};
const ADAPTERS = {
  'event-store': ['values'],
  intake: Object.keys(PURE),
  printing: Object.keys(PURE),
  gateways: ['values'],
};
const LOWER = { ...PURE, ...ADAPTERS, platform: ['values', 'event-store'] };
const LAYERS = {
  ...LOWER,
  messages: [],
  history: Object.keys(LOWER),
  projections: [...Object.keys(LOWER), 'history'],
  operations: [...Object.keys(LOWER), 'history', 'projections'],
};

/** The folders of `operations`, and the desks that each may send commands and queries to. */
const DESKS = {
  accounts: [],
  audit: [],
  documents: [],
  finance: [],
  imports: [],
  orders: [],
  reminders: [],
  retention: [],
  sellers: [],
  sending: [],
  store: [],
  tariffs: [],
  usage: [],
  users: [],
  payments: ['orders'],
  closing: ['documents', 'sending'],
  disputes: ['documents'],
  oversight: ['closing', 'imports', 'payments', 'reminders', 'sending', 'usage'],
};

function patternsOf(library) {
  const allowed = [library, ...LAYERS[library]];
  const patterns = [
    { regex: `^#(?!(${allowed.join('|')})/)`, message: `${library} may import only: ${allowed.join(', ')}.` },
    {
      regex: `^#${library}/|^\\.\\./.*(src|apps)/`,
      message: 'Reach another library by its #name, and your own by path.',
    },
  ];
  if (library in PURE) patterns.push({ regex: '^(node:|@nestjs/|fs$)', message: 'The core knows no Nest and no I/O.' });
  return patterns;
}

function importRule(folder, patterns) {
  return {
    files: [`${folder}/**/*.ts`],
    ignores: ['**/*.spec.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

function deskRule([desk, reachable]) {
  const inAnyOf = (desks) => `^(\\.\\./)+(${desks.join('|')})/`;
  const closed = Object.keys(DESKS).filter((other) => other !== desk && !reachable.includes(other));
  return importRule(`libs/operations/src/${desk}`, [
    ...patternsOf('operations'),
    { regex: inAnyOf(closed), message: `${desk} may reach only these desks: ${reachable.join(', ') || 'none'}.` },
    {
      regex: inAnyOf(reachable),
      allowImportNamePattern: '^(?!.*(Handler|Desk)$)[A-Z][a-z]',
      message: 'Reach another desk through the bus: import only its commands, queries and types.',
    },
  ]);
}

export default defineConfig(
  { ignores: ['dist/', 'demo/', 'out/', 'coverage/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // Jest loads its own parts as CommonJS.
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['apps/**/*.ts', 'apps/**/*.tsx', 'libs/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: 'error',
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  Object.keys(LAYERS).map((library) => importRule(`libs/${library}`, patternsOf(library))),
  Object.entries(DESKS).map(deskRule),
  {
    files: ['apps/console/src/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|#(?!values/|messages/|billing/document-number$))',
              allowTypeImports: true,
              message: "Of the server's code, the console takes only types and plain values.",
            },
          ],
        },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: "JSXAttribute[name.name='dangerouslySetInnerHTML']", message: "Users' text stays text." },
      ],
    },
  },
  {
    files: Object.keys(PURE).map((library) => `libs/${library}/**/*.ts`),
    ignores: ['**/*.spec.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: "NewExpression[callee.name='Date'][arguments.length=0]", message: 'The core never reads a clock.' },
        {
          selector: "MemberExpression[object.name='Date'][property.name='now']",
          message: 'The core never reads a clock.',
        },
        {
          selector: 'MemberExpression[property.name=/^(localeCompare|toLocale)/]',
          message: 'No result may depend on the locale.',
        },
      ],
    },
  },
);
