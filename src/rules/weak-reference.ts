import { unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import { forEachSymbol, isDynamic, type PlacedSymbol } from '../model/library.js';
import type { Reference, Replay } from '../model/link.js';
import { memberLabel } from '../model/phrases.js';
import { isPartOfLibc } from '../symbols/collisions/passed-over.js';
import { isCompilersCopy, isOwnDefinition } from '../symbols/collisions/rivals.js';
import type { Draft, Rule } from './rule.js';
import { keepShared, linkerFlag, locationsOf, usersLabel } from './wording/link.js';
import { displayName, namesOf } from './wording/symbol-names.js';

/** A weak reference takes nothing from a library, so it stays null although the line has a definition. */
export const weakReference: Rule<'weak-reference'> = {
  id: 'weak-reference',
  severity: 'warning',
  summary: 'A weak reference that stays null, although a library on the line defines the name',
  link(replay) {
    const { inputs, resolution, droppedLibraries, isSystemLibrary } = replay;
    if (replay.output === 'relocatable') return [];
    const archives = inputs.filter(({ isLazy, isImplicit }) => isLazy && !isImplicit).map(({ library }) => library);
    const drafts = new Map<string, Draft>();
    forEachSymbol(unique([...archives, ...droppedLibraries]), (symbol, member, library) => {
      const references = resolution.references.get(symbol.name);
      if (!references || drafts.has(symbol.name) || !isOwnDefinition(symbol, library)) return;
      const winner = resolution.definitions.get(symbol.name);
      if ((winner && !droppedLibraries.includes(winner.library)) || references.some(({ isWeak }) => !isWeak)) return;
      const definition = { symbol, member, library };
      // The C library and the system's others ask this way whether a program uses one of their optional parts.
      const users = references.filter(({ from }) => from && !from.input.isImplicit && !isSystemLibrary(from.library));
      if (users.length > 0 && !isPartOfLibc(definition) && !isCompilersCopy(definition))
        drafts.set(symbol.name, describe(definition, users, replay));
    });
    return drafts.values();
  },
};

function describe(definition: PlacedSymbol, users: Reference[], replay: Replay): Draft {
  const { symbol, library } = definition;
  const flag = linkerFlag(
    replay,
    ...(replay.target.abi === 'msvc' ? [`/INCLUDE:${symbol.name}`] : ['-u', symbol.name]),
  );
  const [rule, fix] = isDynamic(library)
    ? ['With --as-needed, a weak reference is no reason to keep a shared library.', keepShared(library, replay)]
    : ['A weak reference pulls no member from an archive.', `add ${flag}`];
  return {
    ...namesOf(symbol.name, replay.target),
    message: `${displayName(symbol.name, replay.target)} stays null for ${usersLabel(users)}, although ${memberLabel(definition)} defines it`,
    details: [rule],
    help: `If it is meant to be there, ${fix}`,
    locations: [...locationsOf(users), locationOf(definition)],
  };
}
