/** A script may open several libraries. Only what it asks of the audited ones is checked. */
import { groupBy } from '../model/collections.js';
import { haveSameLibraryName, looseLibraryNameOf } from '../model/library-name.js';
import { isLinkable, type Library, type LinkSymbol } from '../model/library.js';
import { fileNameOf } from '../model/phrases.js';
import { symbolPrefix } from '../model/target.js';
import type { Lookup } from './lookups.js';
import { sketchOf, textOf } from './values.js';

/** The lookups made through one opening of a library. */
export interface OpenedLibrary {
  /** The file names that it may go by, with `*` for what cannot be known. */
  names: string[];
  lookups: Lookup[];
}

/** What `dlsym` would find, by the names that scripts use. */
export function exportsOf(libraries: readonly Library[]): Map<string, LinkSymbol> {
  const symbols = new Map<string, LinkSymbol>();
  for (const library of libraries) {
    const prefix = symbolPrefix(library.target);
    for (const symbol of library.members.flatMap((member) => member.symbols)) {
      if (isLinkable(symbol, library))
        symbols.set(symbol.name.slice(symbol.name.startsWith(prefix) ? prefix.length : 0), symbol);
    }
  }
  return symbols;
}

/**
 * An opened library counts as audited if its file name matches or, where names do not decide, if it shares a symbol.
 * If none matches, all count, since the user gave the scripts and the binaries together.
 */
export function splitByLibrary(
  lookups: readonly Lookup[],
  libraries: readonly Library[],
  exported: ReadonlyMap<string, LinkSymbol>,
): { audited: OpenedLibrary[]; others: OpenedLibrary[] } {
  const fileNames = libraries.flatMap(({ path, soname, wrapper }) => [path, soname ?? path, wrapper?.path ?? path]);
  const opened = openedLibraries(lookups);
  const isNamed = ({ names }: OpenedLibrary): boolean =>
    names.some((name) => fileNames.some((file) => haveSameLibraryName(name, file)));
  const hasVagueName = ({ names }: OpenedLibrary): boolean =>
    names.every((name) => looseLibraryNameOf(name).includes('*'));
  const sharesSymbol = ({ lookups }: OpenedLibrary): boolean =>
    lookups.some(({ requests }) => requests.some(({ name }) => exported.has(textOf(name) ?? '')));

  const anyIsNamed = opened.some(isNamed);
  const isAudited = (library: OpenedLibrary): boolean =>
    isNamed(library) || ((!anyIsNamed || hasVagueName(library)) && sharesSymbol(library));
  const sides = groupBy(opened, isAudited);
  return sides.has(true)
    ? { audited: sides.get(true)!, others: sides.get(false) ?? [] }
    : { audited: opened, others: [] };
}

function openedLibraries(lookups: readonly Lookup[]): OpenedLibrary[] {
  const namesOf = ({ opening }: Lookup): string[] =>
    opening?.argument(0).map((path) => fileNameOf(sketchOf(path))) ?? [];
  const keyOf = (lookup: Lookup): string => {
    const { call } = lookup.opening ?? lookup;
    return JSON.stringify([call.getSourceFile().fileName, lookup.opening && call.pos, namesOf(lookup)]);
  };
  return [...groupBy(lookups, keyOf).values()].map((lookups) => ({ names: namesOf(lookups[0]!), lookups }));
}
