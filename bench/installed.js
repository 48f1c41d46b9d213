// Finds the headers, libraries and tools that Debian has installed.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { outputOf } from './measure.js';

export function installed(path) {
  if (!existsSync(path))
    throw new Error(`${path} is not installed; scripts/install-toolchain.sh --benchmark installs it`);
  return path;
}

export const libraryNamed = (name) => installed(normalize(outputOf(['gcc', `-print-file-name=${name}`])));

export const llvmTool = (name) => join(outputOf(['llvm-config', '--bindir']), name);

export function filesIn(folder, pattern) {
  const names = readdirSync(installed(folder)).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

export function includeAll(path, headers) {
  writeFileSync(path, headers.map((header) => `#include "${header}"\n`).join(''));
}
