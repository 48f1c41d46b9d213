/** The name is defined, but a link cannot get at it. */
import { memoize } from '../../model/collections.js';
import { isDynamic, type Library, type PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { capitalize, libraryLabel, memberLabel, membersOf } from '../../model/phrases.js';
import type { CauseFinder, WantedName } from './wanted.js';

/** C++ symbols with internal linkage have an `L` before their name, or are in the anonymous namespace. */
const INTERNAL_LINKAGE = /^_?_Z(N.*)?L\d|_GLOBAL__N_|@\?A0x/;

export const inBadMember: CauseFinder = ({ symbol }, { build }) => {
  if (symbol === undefined || !build.mayBeInBadMember(symbol)) return undefined;
  for (const library of build.libraries) {
    const fault = library.faults.find(({ names }) => names.includes(symbol));
    if (!fault) continue;
    const found = `${libraryLabel(library)}(${fault.member}) would define it, but that member ${fault.detail}`;
    return { id: 'bad-member', category: 'unread', symbols: [], found };
  }
  return undefined;
};

export const notIndexed: CauseFinder = ({ symbol = '' }, { build }) => {
  const definition = build.definitions.get(symbol)?.find(({ library }) => library.index?.unlisted.includes(symbol));
  if (definition?.library.index?.state !== 'stale') return undefined;
  const found = `${memberLabel(definition)} defines it, but the archive's index does not list it`;
  return {
    id: 'not-indexed',
    category: 'unreachable',
    symbols: [definition],
    found,
    help: 'Run ranlib on the archive.',
  };
};

export const commonNotIndexed: CauseFinder = ({ symbol = '' }, { build }) => {
  const definition = build.definitions
    .get(symbol)
    ?.find(({ library }) => library.index?.unlistedCommons?.includes(symbol));
  return (
    definition && {
      id: 'common-not-indexed',
      category: 'unreachable',
      symbols: [definition],
      found: `${memberLabel(definition)} has it as a common symbol, which Apple's ranlib leaves out of the index`,
      help: 'Give the variable an initializer, or compile it with -fno-common, or index the archive with ranlib -c.',
    }
  );
};

/** Some links can bind to the definition, but not the one that asks. */
export const refusedByUser: CauseFinder = ({ symbol = '' }, { build }) => {
  const [definition] = build.definitions.get(symbol) ?? [];
  if (!definition) return undefined;
  const isHidden = definition.symbol.visibility === 'hidden';
  const obstacle = isHidden
    ? 'it is hidden from shared libraries'
    : 'not with the version or visibility that its user asks for';
  return {
    id: 'refused',
    category: 'unreachable',
    symbols: [definition],
    found: `${memberLabel(definition)} defines it, but ${obstacle}`,
    help: isHidden ? 'Give it default visibility.' : undefined,
  };
};

export const oldVersion: CauseFinder = ({ symbol = '' }, { build }) => {
  const symbols = build.unreachable(symbol);
  const old = symbols.find((each) => each.symbol.version?.isDefault === false);
  if (!old) return undefined;
  const version = old.symbol.version!.name;
  return notExported('old-version', symbols, {
    details: [`${memberLabel(old)} keeps it only as ${symbol}@${version}, for programs that are already linked.`],
    help: `Make a version the default (${symbol}@@${version}), or remove the declaration.`,
  });
};

export const outOfReach: CauseFinder = (wanted, { build }) => {
  const symbols = build.unreachable(wanted.symbol ?? '');
  const [definition] = symbols;
  if (!definition) return undefined;
  if (!isDynamic(definition.library) || INTERNAL_LINKAGE.test(definition.symbol.name))
    return internalLinkage(wanted, symbols);
  const { visibility, exportMacro } = wanted.declaration ?? {};
  if (visibility !== 'hidden') return localToLibrary(wanted, symbols);
  return notExported('declared-hidden', symbols, {
    details: [`The declaration itself asks for hidden visibility${exportMacro ? `, through ${exportMacro}` : ''}.`],
    help: 'Give it default visibility, or move it to a private header.',
    group: 'names are declared with hidden visibility',
  });
};

function internalLinkage({ cpp }: WantedName, symbols: PlacedSymbol[]): Cause {
  const where = membersOf(symbols);
  return notExported('static', symbols, {
    details: [
      cpp
        ? `${where} defines it with internal linkage: static, const without extern, or in an anonymous namespace.`
        : `It is static in ${where}.`,
    ],
    help: cpp
      ? 'Include the header where it is defined, and define it outside any anonymous namespace and without static.'
      : 'Remove static from the definition, or remove the declaration.',
    group: `names are declared, but ${cpp ? 'have internal linkage' : 'are static'} in ${libraryLabel(symbols[0]!.library)}`,
  });
}

/** Linkers make a hidden symbol local, and not all of them keep a trace of why. */
function localToLibrary({ cpp }: WantedName, symbols: PlacedSymbol[]): Cause {
  const [definition] = symbols as [PlacedSymbol];
  const { symbol, library } = definition;
  const [list, remedy] = hasVersions(library)
    ? ['version script', 'add it to the version script, and give it default visibility.']
    : ['export list', 'give it default visibility, and add it to any export list.'];
  const explain = (how: string, help: string): Cause =>
    notExported('hidden', symbols, {
      details: [`${memberLabel(definition)} defines it ${how}.`],
      help,
      group: `names are declared, but local to ${libraryLabel(library)}`,
    });
  if (symbol.visibility === 'hidden') return explain('with hidden visibility', 'Give it default visibility.');
  // A static C++ function would show in its mangled name.
  if (symbol.isLocalized || cpp?.signature)
    return explain(`as a local symbol: it has hidden visibility, or is left out of the ${list}`, capitalize(remedy));
  return explain(
    `as a local symbol: it is static, hidden, or left out of the ${list}`,
    `Remove static from the definition; or ${remedy}`,
  );
}

export const hasVersions = memoize(({ members }: Library) =>
  members.some(({ symbols }) => symbols.some(({ version, state }) => version && state === 'defined')),
);

function notExported(id: string, symbols: PlacedSymbol[], text: Pick<Cause, 'details' | 'help' | 'group'>): Cause {
  const found = `${libraryLabel(symbols[0]!.library)} does not export it`;
  return { id, category: 'unreachable', symbols, found, ...text };
}
