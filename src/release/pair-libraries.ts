import { groupBy, unique } from '../model/collections.js';
import { looseLibraryNameOf } from '../model/library-name.js';
import type { ReadLibrary } from '../model/release.js';
import { pairBy, type Pairing } from './pair.js';

/** Pairs each library with its successor, whatever versions their file names carry. */
export function pairLibraries(old: ReadLibrary[], next: ReadLibrary[]): Pairing<ReadLibrary> {
  const named = pairBy(old, next, [
    (library) => `${buildOf(library)} ${library.file}`,
    (library) => `${buildOf(library)} ${looseLibraryNameOf(library.file)}`,
    (library) => `${buildOf(library)} ${looseLibraryNameOf(library.file).replace(/[-._\d]/g, '')}`,
  ]);
  // Where each release is a single library, the two are meant for each other under any names.
  const isSingle = [old, next].every(
    (side) => unique(side.map(({ path }) => path)).length === 1 && hasOnePerPlatform(side),
  );
  const rest = pairBy(named.removed, named.added, isSingle ? [platformOf] : []);
  const pairs = [...named.pairs, ...rest.pairs];

  // A release may be named by its static or its shared build, and by a DLL or its import library.
  const [pairedOld, pairedNext] = [0, 1].map((side) => new Set(pairs.flatMap((pair) => namesOf(pair[side]!))));
  return {
    pairs: pairs.map(([before, after]) => [asItsSharedVariant(before, old), asItsSharedVariant(after, next)]),
    removed: rest.removed.filter((library) => !namesOf(library).some((name) => pairedOld!.has(name))),
    added: rest.added.filter((library) => !namesOf(library).some((name) => pairedNext!.has(name))),
  };
}

/** An archive is released under the soname of its shared build, and what that hides is internal. */
function asItsSharedVariant(library: ReadLibrary, release: ReadLibrary[]): ReadLibrary {
  if (library.linkage === 'shared') return library;
  const shared = release.find((each) => each.linkage === 'shared' && libraryKeyOf(each) === libraryKeyOf(library));
  if (!shared) return library;
  const exported = new Set(shared.symbols.map(({ symbol }) => symbol));
  const symbols = library.symbols.map((each) => (exported.has(each.symbol) ? each : { ...each, isInternal: true }));
  return { ...library, soname: shared.soname, symbols };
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

function libraryKeyOf(library: ReadLibrary): string {
  return `${platformOf(library)} ${looseLibraryNameOf(library.file)}`;
}

function namesOf(library: ReadLibrary): string[] {
  return [libraryKeyOf(library), ...(library.soname ? [`${platformOf(library)} ${library.soname}`] : [])];
}
