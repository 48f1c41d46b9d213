import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src, each with those that it may import. docs/architecture.md gives the reasons. */
const LAYERS = {
  model: [],
  io: ['model'],
  types: ['model'],
  names: ['model', 'types'],
  headers: ['model', 'io', 'types'],
  bindings: ['model', 'io'],
  binaries: ['model', 'io'],
  dwarf: ['model', 'binaries', 'types'],
  symbols: ['model', 'types', 'names'],
  match: ['model', 'types', 'names', 'symbols'],
  linker: ['model', 'io', 'binaries', 'names', 'symbols', 'exports'],
  release: ['model', 'types', 'names', 'symbols', 'match'],
  exports: ['model', 'io', 'types', 'names', 'symbols', 'match'],
  rules: ['model', 'types', 'names', 'symbols', 'match', 'release', 'exports'],
  report: ['model'],
  project: ['model', 'io'],
  audit:
    'model io types names headers bindings binaries dwarf symbols match linker release exports rules report project'.split(
      ' ',
    ),
  cli: ['model', 'io', 'audit', 'report', 'project'],
};
const PURE_LAYERS = ['model', 'types', 'names', 'dwarf', 'symbols', 'match', 'release', 'rules', 'report'];

const importDirections = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${layer} may import: ${allowed.join(', ') || 'nothing'}.`,
    },
  ];
  if (PURE_LAYERS.includes(layer))
    patterns.push({ regex: '^node:(fs|child_process)', message: `src/${layer} does no I/O.` });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist', '.stryker-tmp', 'test/fixtures', 'samples'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-console': 'error',
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression[callee.property.name=/^to(Sorted|Reversed|Spliced)$/], CallExpression[callee.property.name="with"][arguments.length=2]',
          message: 'Node 18 lacks this method of arrays.',
        },
      ],
    },
  },
  {
    files: ['bin/**'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  importDirections,
);
