// Loads the bundled command. Compiling it takes up to a fifth of a typical audit, so the build saves V8's bytecode.
// This folder is CommonJS because Node's loader of ES modules takes a quarter of Node's own start.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

const BUNDLE = join(__dirname, '../dist/cli.cjs');
/** Any other Node finds no such file, and compiles the bundle. */
const BYTECODE = join(__dirname, `../dist/cli-${process.version}-${process.platform}-${process.arch}.bytecode`);
const CHECKSUM_SIZE = 4;

/** V8 checks only the length of the source, and crashes on damaged bytecode. So the file ends in a CRC of both. */
function checksumOf(source, bytecode) {
  const checksum = Buffer.alloc(CHECKSUM_SIZE);
  checksum.writeUInt32LE(crc32(bytecode, crc32(source)));
  return checksum;
}

/** Nothing, unless the saved bytecode is whole and was made from this very source. */
function readBytecode(source) {
  try {
    const saved = readFileSync(BYTECODE);
    const bytecode = saved.subarray(0, -CHECKSUM_SIZE);
    return checksumOf(source, bytecode).equals(saved.subarray(-CHECKSUM_SIZE)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function load() {
  const source = readFileSync(BUNDLE);
  const script = new Script(source.toString(), { filename: BUNDLE, cachedData: readBytecode(source) });
  const { main } = script.runInThisContext()(require, BUNDLE);
  /** Saves all that V8 has compiled so far. Node has `crc32` from 20.15 and 22.2 on; an older one saves nothing. */
  const saveBytecode = () => {
    if (!crc32) return;
    const bytecode = script.createCachedData();
    writeFileSync(BYTECODE, Buffer.concat([bytecode, checksumOf(source, bytecode)]));
  };
  return { main, saveBytecode, usesBytecode: script.cachedDataRejected === false };
}

module.exports = { load };
