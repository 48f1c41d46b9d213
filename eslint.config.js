import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src, each with those that it may import. docs/architecture.md gives the reasons. */
const LAYERS = {
  model: [],
  io: ['model'],
  names: ['model'],
  headers: ['model', 'io'],
  bindings: ['model', 'io'],
  binaries: ['model', 'io'],
  linker: ['model', 'io', 'binaries', 'names'],
  rules: ['model', 'names'],
  report: ['model'],
  project: ['model', 'io'],
  audit: ['model', 'io', 'names', 'headers', 'bindings', 'binaries', 'linker', 'rules', 'report', 'project'],
  cli: ['model', 'io', 'audit', 'report', 'project'],
};
const PURE_LAYERS = ['model', 'names', 'rules', 'report'];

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
  { ignores: ['dist', 'test/fixtures', 'samples'] },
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
    },
  },
  {
    files: ['bin/**'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  importDirections,
);
