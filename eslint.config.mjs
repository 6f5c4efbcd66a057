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
const ADAPTERS = { 'event-store': ['values'], intake: Object.keys(PURE), printing: Object.keys(PURE) };
const LAYERS = { ...PURE, ...ADAPTERS, operations: [...Object.keys(PURE), ...Object.keys(ADAPTERS)] };

function importRule(library) {
  const allowed = [library, ...LAYERS[library]];
  const patterns = [
    { regex: `^#(?!(${allowed.join('|')})/)`, message: `${library} may import only: ${allowed.join(', ')}.` },
    { regex: '^\\.\\./.*(src|apps)/', message: 'Reach another library by its #name.' },
  ];
  if (library in PURE) patterns.push({ regex: '^(node:|@nestjs/|fs$)', message: 'The core knows no Nest and no I/O.' });
  return {
    files: [`libs/${library}/**/*.ts`],
    ignores: ['**/*.spec.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'demo/', 'out/', 'coverage/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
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
  Object.keys(LAYERS).map(importRule),
  {
    files: ['apps/console/src/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|#(?!values/|billing/document-number$))',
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
