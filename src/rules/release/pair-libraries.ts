import { groupBy, unique } from '../../model/collections.js';
import type { ReadLibrary } from '../../model/release.js';
import { pairBy, type Pairing } from './pair.js';

/** Finds each library of a release its successor, whatever versions their file names carry. */
export function pairLibraries(old: ReadLibrary[], next: ReadLibrary[]): Pairing<ReadLibrary> {
  const named = pairBy(old, next, [
    (library) => `${buildOf(library)} ${library.file}`,
    (library) => `${buildOf(library)} ${stemOf(library)}`,
    (library) => `${buildOf(library)} ${stemOf(library).replace(/[-._\d]/g, '')}`,
  ]);
  // Where each release is a single library, the two are meant for each other under any names.
  const isSingle = [old, next].every(
    (side) => unique(side.map(({ path }) => path)).length === 1 && hasOnePerPlatform(side),
  );
  const rest = pairBy(named.gone, named.fresh, isSingle ? [platformOf] : []);
  const pairs = [...named.pairs, ...rest.pairs];

  // A DLL and its import library are one library, so a release may leave either out.
  const paired = new Set(pairs.flat().map(sharedIdentityOf));
  const isUnmatched = (library: ReadLibrary): boolean => !library.soname || !paired.has(sharedIdentityOf(library));
  return { pairs, gone: rest.gone.filter(isUnmatched), fresh: rest.fresh.filter(isUnmatched) };
}

export function platformOf({ target, slice }: ReadLibrary): string {
  return `${target.format} for ${slice?.replace(/^arm64$/, 'aarch64') ?? target.arch}`;
}

function hasOnePerPlatform(libraries: ReadLibrary[]): boolean {
  return groupBy(libraries, platformOf).size === libraries.length;
}

function buildOf(library: ReadLibrary): string {
  return `${platformOf(library)} ${library.linkage}`;
}

function sharedIdentityOf(library: ReadLibrary): string {
  return `${platformOf(library)} ${library.soname}`;
}

/** libk.so.1.2, libk.1.dylib and libk.dll.a all give `libk`. */
function stemOf({ file }: ReadLibrary): string {
  return file.replace(/\.(?:so|a|lib|dll|dll\.a|dylib|tbd|o|obj)(?:\.[\d.]+)?$/i, '').replace(/(?:\.\d+){1,4}$/, '');
}
