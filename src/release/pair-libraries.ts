import { groupBy, unique } from '../model/collections.js';
import type { ReadLibrary } from '../model/release.js';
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

  // A release may be named by its static or its shared build, and by a DLL or its import library.
  const [pairedOld, pairedNext] = [0, 1].map((side) => new Set(pairs.flatMap((pair) => namesOf(pair[side]!))));
  return {
    pairs: pairs.map(([before, after]) => [asItsTwin(before, old), asItsTwin(after, next)]),
    gone: rest.gone.filter((library) => !namesOf(library).some((name) => pairedOld!.has(name))),
    fresh: rest.fresh.filter((library) => !namesOf(library).some((name) => pairedNext!.has(name))),
  };
}

/** An archive is released under the soname of its shared build, and what that hides is internal. */
function asItsTwin(library: ReadLibrary, release: ReadLibrary[]): ReadLibrary {
  if (library.linkage === 'shared') return library;
  const twin = release.find((each) => each.linkage === 'shared' && productOf(each) === productOf(library));
  if (!twin) return library;
  const exported = new Set(twin.symbols.map(({ symbol }) => symbol));
  const symbols = library.symbols.map((each) => (exported.has(each.symbol) ? each : { ...each, isInternal: true }));
  return { ...library, soname: twin.soname, symbols };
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

function productOf(library: ReadLibrary): string {
  return `${platformOf(library)} ${stemOf(library)}`;
}

function namesOf(library: ReadLibrary): string[] {
  return [productOf(library), ...(library.soname ? [`${platformOf(library)} ${library.soname}`] : [])];
}

/** libk.so.1.2, libk.1.dylib and libk.dll.a all give `libk`. */
function stemOf({ file }: ReadLibrary): string {
  return file.replace(/\.(?:so|a|lib|dll|dll\.a|dylib|tbd|o|obj)(?:\.[\d.]+)?$/i, '').replace(/(?:\.\d+){1,4}$/, '');
}
