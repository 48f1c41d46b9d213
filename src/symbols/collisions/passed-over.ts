/** The collisions within one replayed link. */
import { addTo, unique } from '../../model/collections.js';
import { libraryNameOf } from '../../model/library-name.js';
import { isDynamic, isStrong, type PlacedSymbol } from '../../model/library.js';
import type { Definition, Replay } from '../../model/link.js';
import { isSafe, outcomeOf } from './find.js';
import { areRivals, isCompilersCopy, isOwnDefinition } from './rivals.js';

/** For each name in use, the definitions that lose to the link's own: the first strong one in each rival library. */
export function findPassedOver({ inputs, resolution, isSystemLibrary }: Replay): Map<string, PlacedSymbol[]> {
  const { definitions, duplicates, references } = resolution;
  const losers = new Map<string, PlacedSymbol[]>();
  for (const library of unique(inputs.filter(({ isImplicit }) => !isImplicit).map((input) => input.library))) {
    for (const member of library.members) {
      for (const symbol of member.symbols) {
        const { name } = symbol;
        const winner = definitions.get(name);
        if (!winner || winner.member === member || !isOwnDefinition(symbol, library)) continue;
        if (symbol.binding === 'weak' || duplicates.has(name) || losers.get(name)?.at(-1)?.library === library)
          continue;
        const loser = { symbol, member, library };
        if (isWeakDefault(winner, loser)) {
          // A C library overrides its own defaults only in programs that use the part that has the override.
          const isByDesign = isPartOfLibc(loser) || [winner.library, library].every(isSystemLibrary);
          if (!isByDesign) addTo(losers, name, loser);
          continue;
        }
        // A shared library may call its own definition, and no symbol table shows that.
        if (winner.library === library || (!references.has(name) && !isDynamic(library))) continue;
        const isSystemsOwn = isSystemLibrary(library) && (winner.owner.input.isImplicit || isPartOfLibc(loser));
        if (!isSystemsOwn && isContested(winner, loser, references.has(name))) addTo(losers, name, loser);
      }
    }
  }
  return losers;
}

/** Whether a definition that was written to be overridden keeps the override in its archive. */
export function isWeakDefault(winner: PlacedSymbol, loser: PlacedSymbol): boolean {
  const { symbol, library } = winner;
  const isDefault = symbol.binding === 'weak' && !symbol.isMergeable && !isDynamic(library);
  return isDefault && loser.library.kind === 'archive' && isStrong(loser.symbol) && !isCompilersCopy(loser);
}

/** Programs replace functions such as `malloc` on purpose, also where the line names `-lc`. */
export function isPartOfLibc({ library }: PlacedSymbol): boolean {
  return /^(?:c|m|pthread|gcc\w*|stdc\+\+)(?:$|[.-])/.test(libraryNameOf(library.path) ?? '');
}

function isContested(winner: Definition, loser: PlacedSymbol, isUsed: boolean): boolean {
  if (winner.symbol.isMergeable || !areRivals(winner, loser) || isCompilersCopy(winner) || isCompilersCopy(loser))
    return false;
  return isUsed || !isSafe(outcomeOf(winner, loser));
}
