/** The name is defined, but dynamic linking will not bind this use to it. */
import { unique } from '../../model/collections.js';
import { isDynamic, type PlacedSymbol, versionedName } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { libraryLabel, listOf, memberLabel } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import type { CauseFinder } from './wanted.js';

export const unexportedByProgram: CauseFinder = ({ symbol = '' }, { build }) => {
  const symbols = build.unreachable(symbol).filter((each) => each.symbol.isUnexported);
  if (!symbols[0]) return undefined;
  const program = libraryLabel(symbols[0].library);
  return {
    id: 'program',
    category: 'unreachable',
    symbols,
    found: `${program} does not export it`,
    details: [`${program} defines it, but a program exports only what the shared libraries on its link line use.`],
    help: `Link ${program} with -rdynamic (ENABLE_EXPORTS in CMake), and add the name to any version script.`,
    group: `names are defined by ${program}, which was linked without -rdynamic`,
  };
};

export const localizedByFlag: CauseFinder = ({ symbol = '', localizedBy }, { build }) => {
  const definition = build.definitions.get(symbol)?.find(({ library }) => !isDynamic(library));
  if (!definition || !localizedBy) return undefined;
  return {
    id: 'localized',
    category: 'unreachable',
    symbols: [definition],
    found: `${memberLabel(definition)} defines it, but ${localizedBy} hides it from shared libraries`,
    help: localizedBy.startsWith('--')
      ? `Leave ${libraryLabel(definition.library)} out of ${localizedBy}, which takes a list of archives.`
      : `Add it under global: in ${localizedBy}.`,
  };
};

export const otherVersion: CauseFinder = ({ symbol = '', version }, { build }) => {
  const symbols = [...(build.definitions.get(symbol) ?? []), ...build.unreachable(symbol)].filter(
    (each) => each.symbol.version && each.symbol.version.name !== version,
  );
  if (!version || !symbols[0]) return undefined;
  const { path } = symbols[0].library;
  return {
    id: 'version',
    category: 'unreachable',
    symbols,
    found: `${path} has it only as ${listOf(unique(symbols.map((each) => versionedName(each.symbol))))}`,
    help: `Use the release of ${libraryLabel({ path })} that has ${version}, or rebuild its user against this one.`,
  };
};

export const hiddenForUser: CauseFinder = ({ symbol = '', isHidden }, { build }) => {
  const symbols = build.definitions.get(symbol);
  return isHidden && symbols?.every(({ library }) => isDynamic(library)) ? hiddenButShared(symbols) : undefined;
};

/** A hidden reference must be met inside the program itself. */
export function hiddenButShared(symbols: PlacedSymbol[], macro?: string): Cause {
  const library = libraryLabel(symbols[0]!.library);
  return {
    id: 'hidden-reference',
    category: 'unreachable',
    symbols,
    declared: `hidden${macro ? `, through ${macro}` : ''}`,
    found: `only the shared library ${library} defines it`,
    help: 'Compile its users without the macro that is meant for the static library, or link the static one.',
    group: `names are declared hidden, so no user can bind to ${library}`,
  };
}

/** `-l` takes the first file of its name, whatever that defines. */
export const olderCopyFirst: CauseFinder = ({ laterCopy }) => {
  if (!laterCopy) return undefined;
  const { flag, found, path } = laterCopy;
  return {
    id: 'found-first',
    category: 'hint',
    symbols: [],
    found: `${flag} finds ${found}, which lacks it; ${path} has it, and comes later in the search`,
    help: `Write ${shellWord(path)} in place of ${flag}, or remove the other copy.`,
    group: `names are in ${path}, but ${flag} finds ${found}`,
  };
};
