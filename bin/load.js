// Starts the bundled command from bytecode that the build saved, since compiling it takes as long as a small audit.
// This folder is CommonJS because Node's loader of ES modules takes a quarter of Node's own start.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, '../dist/cli.cjs');
/** Any other Node finds no such file, and compiles the bundle. */
const BYTECODE = join(__dirname, `../dist/cli-${process.version}-${process.platform}-${process.arch}.bytecode`);

function load() {
  const script = new Script(readFileSync(BUNDLE, 'utf8'), {
    filename: BUNDLE,
    cachedData: existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined,
  });
  return { script, ...script.runInThisContext()(require, BUNDLE) };
}

module.exports = { BYTECODE, load };
