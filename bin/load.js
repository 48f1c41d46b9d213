// Starts the bundled command from bytecode that the build saved, since compiling it takes as long as a small audit.
// This folder is CommonJS because Node's loader of ES modules takes a quarter of Node's own start.
const { closeSync, openSync, readSync, statSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, '../dist/cli.cjs');
/** Any other Node finds no such file, and compiles the bundle. */
const BYTECODE = join(__dirname, `../dist/cli-${process.version}-${process.platform}-${process.arch}.bytecode`);

function load() {
  // Memory costs most when it is first touched, so both files pass through the same.
  const sizes = [BUNDLE, BYTECODE].map((path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  const buffer = Buffer.allocUnsafeSlow(Math.max(...sizes));
  const script = new Script(readInto(buffer, BUNDLE).toString('latin1'), {
    filename: BUNDLE,
    cachedData: sizes[1] > 0 ? readInto(buffer, BYTECODE) : undefined,
  });
  return { script, ...script.runInThisContext()(require, BUNDLE) };
}

function readInto(buffer, path) {
  const descriptor = openSync(path, 'r');
  let length = 0;
  for (let count; (count = readSync(descriptor, buffer, length, buffer.length - length, length)) > 0;) length += count;
  closeSync(descriptor);
  return buffer.subarray(0, length);
}

/**
 * An audit is over before most optimized code would be ready, so have V8 optimize less, and in smaller pieces.
 * A young generation that stays small, and is collected on one thread, spares it fresh pages and hand-overs.
 * This was measured on Node 20's V8 alone. It must follow `load`, since bytecode is refused under other flags.
 */
function tuneForShortRuns() {
  if (!process.versions.v8.startsWith('11.3.')) return;
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-turbo-inlining');
  setFlagsFromString('--interrupt-budget=400000');
  setFlagsFromString('--semi-space-growth-factor=1');
  setFlagsFromString('--no-parallel-scavenge');
}

module.exports = { BYTECODE, load, tuneForShortRuns };
