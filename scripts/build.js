// Bundles the library and the command. In both, what is imported lazily is set up only by the runs that use it.
import { build } from 'esbuild';
import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';

const SHARED = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['tree-sitter', 'tree-sitter-c', 'tree-sitter-cpp', '@ts-morph/common'],
  logLevel: 'warning',
};

/** Gives the files whose paths match `importers` a few lines of our own in place of a module. */
function standIn(name, filter, importers, contents) {
  return {
    name,
    setup({ onResolve, onLoad }) {
      onResolve({ filter }, ({ importer, path }) => (importers.test(importer) ? { path, namespace: name } : undefined));
      onLoad({ filter: /./, namespace: name }, () => ({ contents }));
    },
  };
}

/** What the command would load at each start, and has no use for. */
const STAND_INS = [
  // Commander needs it for subcommands that are programs of their own, and we have none.
  standIn('no-child-process', /^node:child_process$/, /[\\/]commander[\\/]/, ''),
  // A generated checker of table's options, which are constants of ours. It is most of that package.
  standIn('no-validation', /^\.\/validateConfig$/, /[\\/]table[\\/]/, 'exports.validateConfig = () => {};'),
];

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}

await build({
  ...SHARED,
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  format: 'esm',
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});

// One function expression, for bin/load.js to call.
await build({
  ...SHARED,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/cli.cjs',
  format: 'cjs',
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  plugins: STAND_INS,
  banner: {
    js: "(function (require, path) { 'use strict'; const module = {}, bundleUrl = require('node:url').pathToFileURL(path).href;",
  },
  footer: { js: 'return module.exports; })' },
});

// esbuild escapes all other characters, except in regular expressions and in the comments that it keeps.
if (!isAscii(readFileSync('dist/cli.cjs')))
  throw new Error('dist/cli.cjs must be ASCII: bin/load.js reads it as Latin-1');

execFileSync(process.execPath, ['scripts/save-bytecode.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
