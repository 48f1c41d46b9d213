// Bundles the library and the command. In both, what is imported lazily is set up only by the runs that use it.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { licencesOf } from './licences.js';

const WASM_GRAMMARS = ['tree-sitter-c', 'tree-sitter-cpp'].map((name) => `node_modules/${name}/${name}.wasm`);

const SHARED = {
  bundle: true,
  platform: 'node',
  target: 'node18.19',
  mainFields: ['module', 'main'],
  external: ['@ts-morph/common'],
  logLevel: 'warning',
};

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
const { metafile } = await build({
  ...SHARED,
  metafile: true,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/cli.cjs',
  format: 'cjs',
  minifyWhitespace: true,
  lineLimit: 200,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: "(function (require, path) { 'use strict'; const module = {}, bundleUrl = require('node:url').pathToFileURL(path).href;",
  },
  footer: { js: 'return module.exports; })' },
});

for (const path of WASM_GRAMMARS) copyFileSync(path, `dist/${basename(path)}`);
writeFileSync('dist/LICENSES.txt', licencesOf([...Object.keys(metafile.inputs), ...WASM_GRAMMARS]));

await import('./list-rules.js');
execFileSync(process.execPath, ['scripts/save-bytecode.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
