/** A script may open several libraries. Only what it asks of the audited ones must be defined by them. */
import { groupBy } from '../model/collections.js';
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
 * A library is an audited one if its name says so, or, where its name is no guide, if one of its symbols does. If none
 * is, all are taken to be, since the user gave them together.
 */
export function splitByLibrary(
  lookups: readonly Lookup[],
  libraries: readonly Library[],
  exported: ReadonlyMap<string, LinkSymbol>,
): { audited: OpenedLibrary[]; others: OpenedLibrary[] } {
  const stems = new Set(
    libraries.flatMap(({ path, soname, standIn }) =>
      [path, soname, standIn?.path].flatMap((name) => (name ? stemOf(name) : [])),
    ),
  );
  const opened = openedLibraries(lookups);
  const isNamed = ({ names }: OpenedLibrary): boolean => names.some((name) => stems.has(stemOf(name)));
  const hasVagueName = ({ names }: OpenedLibrary): boolean => names.every((name) => stemOf(name).includes('*'));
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

/** `k` for libk.so.1, libk.1.dylib, libk-1.dll and K.DLL alike. */
function stemOf(path: string): string {
  return fileNameOf(path)
    .toLowerCase()
    .replace(/^lib/, '')
    .replace(/(-\d+)?(\..*)?$/s, '');
}
