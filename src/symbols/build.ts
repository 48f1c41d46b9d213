/** Sorts a product's binaries into builds, and indexes the symbols of each. */
import { addTo, groupBy, lazy, unique } from '../model/collections.js';
import { forEachSymbol, isDynamic, isLinkable, isStrong, type Library, type PlacedSymbol } from '../model/library.js';
import { libraryLabel, listOf } from '../model/phrases.js';
import { systemLabel } from '../model/target.js';
import type { Build } from '../model/build.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';
import { groupVariants, type Part } from './same-library.js';

export function indexBuild(libraries: Library[], target = mostTellingOf(libraries).target): Build {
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
    target,
    libraries,
    definitions,
    contested,
    references,
    unreachable: (symbol) => (definitions.has(symbol) ? [] : (unreachable().get(symbol) ?? [])),
    mayBeInBadMember: (symbol) => mayHoldAnything || inBadMembers.has(symbol),
  };
}

/** The first library that names its platform. */
function mostTellingOf(libraries: readonly Library[]): Library {
  return libraries.find(({ isPlatformAssumed }) => !isPlatformAssumed) ?? libraries[0]!;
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
 * The sets of binaries that a user would link together. Targets never mix, and neither do variants: the static and shared
 * builds of one library, or its debug and release builds. A library with no variant is part of every build for its target.
 */
export function splitIntoBuilds(libraries: readonly Library[]): Library[][] {
  return [...groupBy(libraries, machineOf).values()].flatMap(splitByAppleSystem).flatMap((sameTarget) => {
    const parts = [...groupBy(sameTarget, (library) => partOf({ library })).values()];
    const families = groupVariants(parts);
    const leads = families.filter((family) => family.length > 1).flat();
    if (leads.length === 0) return [sameTarget];

    const builds = leads.map((lead) => families.flatMap((family) => closestTo(lead, family)));
    return [
      ...new Map(builds.map((build) => [build.map((library) => sameTarget.indexOf(library)).join(), build])).values(),
    ];
  });
}

/** Equal for libraries whose code can be in one program. */
export function machineOf({ target, slice }: Library): string {
  return `${target.format} ${target.arch} ${target.endian} ${appleVariant(target.arch, slice)}`;
}

/** A device's and a simulator's libraries share a processor, and never a program. One that names no system suits all. */
export function splitByAppleSystem(libraries: Library[]): Library[][] {
  const systemOf = ({ target, isPlatformAssumed }: Library): string | undefined =>
    target.abi === 'apple' && !isPlatformAssumed ? systemLabel(target) : undefined;
  const systems = unique(libraries.flatMap((library) => systemOf(library) ?? []));
  if (systems.length < 2) return [libraries];
  return systems.map((system) => libraries.filter((library) => (systemOf(library) ?? system) === system));
}

/** Slices such as arm64e and x86_64h share an architecture with the plain slice. */
function appleVariant(arch: string, slice: string | undefined): string {
  return slice === undefined || slice === arch || slice === 'arm64' ? '' : slice;
}

/** The variant that a user would link together with `lead`: one of its kind, and then one in its folder. */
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

/** The names with several strong definitions in a build, and those definitions. */
export function* repeatedDefinitions({ definitions, contested, target }: Build): Generator<[string, PlacedSymbol[]]> {
  for (const symbol of contested) {
    const all = definitions.get(symbol)!;
    if (all.length < 2 || isToolchainSymbol(symbol, target)) continue;
    const strong = all.filter((definition) => isStrong(definition.symbol));
    // A shared library's versions of one name do not compete, nor do an import library's aliases.
    const rivals = strong.filter(({ library }, index) => !isDynamic(library) || strong[index - 1]?.library !== library);
    if (rivals.length > 1) yield [symbol, rivals];
  }
}

/** A key for what is always linked together: one library, or all loose objects. */
export function partOf({ library }: Pick<PlacedSymbol, 'library'>): Library | 'objects' {
  return library.kind === 'object' ? 'objects' : library;
}
