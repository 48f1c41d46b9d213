/** Sorts a product's binaries into builds, and indexes the symbols of each. */
import { addTo, groupBy, lazy, unique } from '../model/collections.js';
import { isDynamic, isLinkable, isStrong, type Library, type PlacedSymbol } from '../model/library.js';
import { libraryLabel, listOf } from '../model/phrases.js';
import type { Build } from './rule.js';

/** One library, or all loose objects together. */
type Part = Library[];

export function indexBuild(libraries: Library[]): Build {
  const definitions = new Map<string, PlacedSymbol[]>();
  const references = new Map<string, PlacedSymbol[]>();
  for (const library of libraries) {
    for (const member of library.members) {
      for (const symbol of member.symbols) {
        if (symbol.isBookkeeping) continue;
        if (symbol.state === 'undefined') addTo(references, symbol.name, { symbol, member, library });
        else if (isLinkable(symbol, library)) addTo(definitions, symbol.name, { symbol, member, library });
      }
    }
  }
  const unreachable = lazy(() => indexUnreachable(libraries));
  const faults = libraries.flatMap((library) => library.faults);
  const inBadMembers = new Set(faults.flatMap((fault) => fault.names));
  const mayHoldAnything = faults.some(({ cause, names }) => cause === 'unreadable' && names.length === 0);
  return {
    label: listOf(unique(libraries.map(libraryLabel)), 3),
    target: libraries[0]!.target,
    libraries,
    definitions,
    references,
    unreachable: (symbol) => (definitions.has(symbol) ? [] : (unreachable().get(symbol) ?? [])),
    mayBeInBadMember: (symbol) => mayHoldAnything || inBadMembers.has(symbol),
  };
}

function indexUnreachable(libraries: readonly Library[]): Map<string, PlacedSymbol[]> {
  const index = new Map<string, PlacedSymbol[]>();
  for (const library of libraries) {
    for (const member of library.members) {
      for (const symbol of member.symbols) {
        if (symbol.state === 'undefined' || symbol.isBookkeeping || isLinkable(symbol, library)) continue;
        addTo(index, symbol.name, { symbol, member, library });
      }
    }
  }
  return index;
}

/**
 * The sets of binaries that a user would link together. Targets never mix, and neither do twins: the static and shared
 * builds of one library, or its debug and release builds. A library with no twin is part of every build for its target.
 */
export function splitIntoBuilds(libraries: readonly Library[]): Library[][] {
  const byTarget = groupBy(
    libraries,
    ({ target, slice }) => `${target.format} ${target.arch} ${target.endian} ${appleVariant(target.arch, slice)}`,
  );
  return [...byTarget.values()].flatMap((sameTarget) => {
    const parts = [...groupBy(sameTarget, (library) => (library.kind === 'object' ? 'objects' : library)).values()];
    const families = groupTwins(parts);
    const leads = families.filter((family) => family.length > 1).flat();
    if (leads.length === 0) return [sameTarget];

    const builds = leads.map((lead) => families.flatMap((family) => closestTo(lead, family)));
    return [
      ...new Map(builds.map((build) => [build.map((library) => sameTarget.indexOf(library)).join(), build])).values(),
    ];
  });
}

/** Slices such as arm64e and x86_64h share an architecture with the plain slice. */
function appleVariant(arch: string, slice: string | undefined): string {
  return slice === undefined || slice === arch || slice === 'arm64' ? '' : slice;
}

function closestTo(lead: Part, family: Part[]): Part {
  const [{ kind, path }] = lead as [Library];
  const folderOf = (file: string): string => file.replace(/[^/\\]*$/, '');
  const likeness = (part: Part): number => {
    const [library] = part as [Library];
    if (part === lead) return Infinity;
    return (
      (library.kind === kind ? 4 : isDynamic(library) === isDynamic(lead[0]!) ? 2 : 0) +
      Number(folderOf(library.path) === folderOf(path))
    );
  };
  return family.reduce((best, part) => (likeness(part) > likeness(best) ? part : best));
}

function groupTwins(parts: Part[]): Part[][] {
  if (parts.length === 1) return [parts];
  const names = new Map(parts.map((part) => [part, strongNamesOf(part)]));
  const families: Part[][] = [];
  const familiesByName = new Map<string, Part[][]>();
  for (const part of parts) {
    const shared = new Map<Part[], number>();
    for (const name of names.get(part)!)
      for (const family of familiesByName.get(name) ?? []) shared.set(family, (shared.get(family) ?? 0) + 1);

    const isTwin = (family: Part[]): boolean => {
      const [first] = family as [Part];
      if (stemOf(first) === stemOf(part)) return true;
      const sizes = [names.get(part)!.size, names.get(first)!.size];
      // A shared build hides the internal names that its static twin shows.
      const measure =
        isDynamic(first[0]!) === isDynamic(part[0]!) ? Math.max(...sizes) * 0.8 : Math.min(...sizes) * 0.5;
      return (shared.get(family) ?? 0) > measure;
    };
    const twins = families.find(isTwin);
    if (twins) twins.push(part);
    else {
      const family = [part];
      families.push(family);
      for (const name of names.get(part)!) addTo(familiesByName, name, family);
    }
  }
  return families;
}

function strongNamesOf(part: Part): Set<string> {
  const names = new Set<string>();
  for (const library of part) {
    for (const member of library.members) {
      for (const symbol of member.symbols)
        if (isStrong(symbol) && !symbol.isBookkeeping && isLinkable(symbol, library)) names.add(symbol.name);
    }
  }
  return names;
}

/** libk.a, libk.so.1, libk.1.dylib and k.dll all give `k`. */
function stemOf(part: Part): string | Part {
  const [library] = part as [Library];
  if (library.kind === 'object') return part;
  return libraryLabel(library).replace(/^lib|(\.\d+)*\.(a|so|dylib|tbd|lib|dll|dll\.a)(\.\d+)*$/gi, '');
}
