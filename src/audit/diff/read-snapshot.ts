import { parseTypeName } from '../../headers/declarations/type-name.js';
import { readText } from '../../io/text.js';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { listOf } from '../../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol } from '../../model/release.js';
import type { Target } from '../../model/target.js';
import { decodeSymbol } from '../../names/identity.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import { parseSnapshot } from '../../project/snapshot.js';

export function readSnapshot(files: FileSystem, path: string, arch: string | undefined): ReadLibrary[] {
  const all = parseSnapshot(path, readText(files, path));
  const chosen = all.filter(({ slice, target }) => arch === undefined || arch === slice || arch === target.arch);
  if (chosen.length === 0) {
    const present = unique(all.map(({ slice, target }) => slice ?? target.arch));
    throw new InputError(`${path}: has no library for ${arch}, only for ${listOf(present)}`);
  }
  return chosen.map((library) => ({
    ...library,
    symbols: library.symbols
      // The symaudit that wrote it may have known fewer such names, and they must not seem to have been removed.
      .filter(({ symbol }) => !isToolchainSymbol(symbol, library.target))
      .map((symbol) => withType(symbol, library.target)),
    path,
    description: `snapshot of ${library.file}`,
    members: 0,
    snapshotVersion: 1,
  }));
}

function withType(released: ReleasedSymbol, target: Target): ReleasedSymbol {
  if (released.prototype === undefined) return released;
  const text = released.prototype.replace(/^static /, '');
  const type = parseTypeName(text, decodeSymbol(released.symbol, target) ? 'c++' : 'c') ?? { kind: 'unknown', text };
  return { ...released, type, isStaticMember: text !== released.prototype || undefined };
}
