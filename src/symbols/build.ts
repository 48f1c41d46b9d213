/** Sorts a product's binaries into builds, and indexes the symbols of each. */
import { addTo, groupBy, lazy, unique } from '../model/collections.js';
import { forEachSymbol, isDynamic, isLinkable, isStrong, type Library, type PlacedSymbol } from '../model/library.js';
import { libraryLabel, listOf } from '../model/phrases.js';
import type { Build } from '../model/build.js';

/** One library, or all loose objects together. */
type Part = Library[];

export function indexBuild(libraries: Library[]): Build {
  const definitions = new Map<string, PlacedSymbol[]>();
  const references = new Map<string, PlacedSymbol[]>();
  const contested = new Set<string>();
  forEachSymbol(libraries, (symbol, member, library) => {
    if (symbol.state === 'undefined' || symbol.isBookkeeping || !isLinkable(symbol, library)) return;
    const { size } = definitions;
    addTo(definitions, symbol.name, { symbol, member, library });
    if (definitions.size === size || symbol.state === 'common') contested.add(symbol.name);
  });
  forEachSymbol(libraries, (symbol, member, library) => {
    if (symbol.state === 'undefined' && !symbol.isBookkeeping && !definitions.has(symbol.name))
      addTo(references, symbol.name, { symbol, member, library });
  });
  const unreachable = lazy(() => indexUnreachable(libraries));
  const faults = libraries.flatMap((library) => library.faults);
  const inBadMembers = new Set(faults.flatMap((fault) => fault.names));
  const mayHoldAnything = faults.some(({ cause, names }) => cause === 'unreadable' && names.length === 0);
  return {
    label: listOf(unique(libraries.map(libraryLabel)), 3),
    target: libraries[0]!.target,
    libraries,
    definitions,
    contested,
    references,
    unreachable: (symbol) => (definitions.has(symbol) ? [] : (unreachable().get(symbol) ?? [])),
    mayBeInBadMember: (symbol) => mayHoldAnything || inBadMembers.has(symbol),
  };
}

function indexUnreachable(libraries: readonly Library[]): Map<string, PlacedSymbol[]> {
  const index = new Map<string, PlacedSymbol[]>();
  forEachSymbol(libraries, (symbol, member, library) => {
    if (symbol.state !== 'undefined' && !symbol.isBookkeeping && !isLinkable(symbol, library))
      addTo(index, symbol.name, { symbol, member, library });
  });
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
  const sharedCount = sharedNameCounter(names);
  const isTwin = (part: Part, first: Part): boolean => {
    if (stemOf(first) === stemOf(part)) return true;
    const sizes = [names.get(part)!.length, names.get(first)!.length];
    // A shared build hides the internal names that its static twin shows.
    const measure = isDynamic(first[0]!) === isDynamic(part[0]!) ? Math.max(...sizes) * 0.8 : Math.min(...sizes) * 0.5;
    return Math.min(...sizes) > measure && sharedCount(part, first) > measure;
  };
  const families: Part[][] = [];
  for (const part of parts) {
    const twins = families.find(([first]) => isTwin(part, first!));
    if (twins) twins.push(part);
    else families.push([part]);
  }
  return families;
}

/** Counts through one index of all names, so that many parts cost no more than their symbols. */
function sharedNameCounter(names: Map<Part, string[]>): (part: Part, other: Part) => number {
  const holders = lazy(() => {
    const index = new Map<string, Part[]>();
    names.forEach((own, part) => new Set(own).forEach((name) => addTo(index, name, part)));
    return index;
  });
  const counts = new Map<Part, Map<Part, number>>();
  return (part, other) => {
    if (!counts.has(part)) {
      const shared = new Map<Part, number>();
      for (const name of names.get(part)!)
        holders()
          .get(name)!
          .forEach((holder) => shared.set(holder, (shared.get(holder) ?? 0) + 1));
      counts.set(part, shared);
    }
    return counts.get(part)!.get(other) ?? 0;
  };
}

function strongNamesOf(part: Part): string[] {
  const names: string[] = [];
  forEachSymbol(part, (symbol, _, library) => {
    if (isStrong(symbol) && !symbol.isBookkeeping && isLinkable(symbol, library)) names.push(symbol.name);
  });
  return names;
}

/** libk.a, libk.so.1, libk.1.dylib and k.dll all give `k`. */
function stemOf(part: Part): string | Part {
  const [library] = part as [Library];
  if (library.kind === 'object') return part;
  return libraryLabel(library).replace(/^lib|(\.\d+)*\.(a|so|dylib|tbd|lib|dll|dll\.a)(\.\d+)*$/gi, '');
}
