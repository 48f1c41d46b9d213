/** The collisions within one replayed link. */
import { addTo, unique } from '../../model/collections.js';
import { libraryNameOf } from '../../model/library-name.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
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
        if (!winner || winner.library === library || !isOwnDefinition(symbol, library)) continue;
        if (symbol.binding === 'weak' || duplicates.has(name) || losers.get(name)?.at(-1)?.library === library)
          continue;
        // A shared library may call its own definition, and no symbol table shows that.
        if (!references.has(name) && !isDynamic(library)) continue;
        const loser = { symbol, member, library };
        const isSystemsOwn = isSystemLibrary(library) && (winner.owner.input.isImplicit || isPartOfLibc(loser));
        if (!isSystemsOwn && isContested(winner, loser, references.has(name))) addTo(losers, name, loser);
      }
    }
  }
  return losers;
}

/** Programs replace functions such as `malloc` on purpose, also where the line names `-lc`. */
function isPartOfLibc({ library }: PlacedSymbol): boolean {
  return /^(?:c|m|pthread|gcc\w*|stdc\+\+)(?:$|[.-])/.test(libraryNameOf(library.path) ?? '');
}

function isContested(winner: Definition, loser: PlacedSymbol, isUsed: boolean): boolean {
  if (winner.symbol.isMergeable || !areRivals(winner, loser) || isCompilersCopy(winner) || isCompilersCopy(loser))
    return false;
  return isUsed || !isSafe(outcomeOf(winner, loser));
}
