import { readText } from '../../io/text.js';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { listOf } from '../../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol, StoredLibrary } from '../../model/release.js';
import { decodeSymbol } from '../../names/identity.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import { parseSnapshot } from '../../project/snapshot/file.js';
import { RevivedTypes } from './revive-types.js';

export function readSnapshot(files: FileSystem, path: string, arch: string | undefined): ReadLibrary[] {
  const { version, libraries: all } = parseSnapshot(path, readText(files, path));
  const chosen = all.filter(({ slice, target }) => arch === undefined || arch === slice || arch === target.arch);
  if (chosen.length === 0) {
    const present = unique(all.map(({ slice, target }) => slice ?? target.arch));
    throw new InputError(`${path}: has no library for ${arch}, only for ${listOf(present)}`);
  }
  return chosen.map((library) => ({
    ...withTypes(library),
    path,
    description: `snapshot of ${library.file}`,
    members: 0,
    snapshotVersion: version,
  }));
}

function withTypes({
  types,
  debugTypes,
  ...library
}: StoredLibrary): Omit<ReadLibrary, 'path' | 'description' | 'members'> {
  const declared = new RevivedTypes(types ?? []);
  const overridden = new Set(debugTypes?.map(({ name }) => name));
  const compiled =
    debugTypes && new RevivedTypes([...(types ?? []).filter(({ name }) => !overridden.has(name)), ...debugTypes]);
  const withType = (released: ReleasedSymbol): ReleasedSymbol => {
    const language = decodeSymbol(released.symbol, library.target) ? 'c++' : 'c';
    const text = released.prototype?.replace(/^static /, '');
    const debugText = released.debugPrototype ?? text;
    return {
      ...released,
      type: text === undefined ? undefined : declared.typeOf(text, language),
      isStaticMember: text !== released.prototype || undefined,
      debugType: debugText === undefined ? undefined : compiled?.typeOf(debugText, language),
    };
  };
  // The symaudit that wrote it may have known fewer such names, and they must not seem to have been removed.
  const symbols = library.symbols.filter(({ symbol }) => !isToolchainSymbol(symbol, library.target)).map(withType);
  return { ...library, symbols, declared: types && declared, compiled };
}
