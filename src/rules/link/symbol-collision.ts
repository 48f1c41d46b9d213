import { addTo, unique } from '../../model/collections.js';
import { locationOf } from '../../model/finding.js';
import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import type { Definition, Replay } from '../../model/link.js';
import { libraryLabel, listOf, memberLabel } from '../../model/phrases.js';
import { isSafe, outcomeOf } from '../../symbols/collisions/find.js';
import { differenceOf } from '../clash/consequences.js';
import { displayName, namesOf } from '../wording/symbol-names.js';
import { areRivals, isCompilersCopy, isOwnDefinition } from '../../symbols/collisions/rivals.js';
import type { Draft, Rule } from '../old-rule.js';
import { sentences, usersLabel } from '../wording/link.js';

/**
 * A name in use has a rival definition that the link passes over. The line links, and replacing a library's function
 * may be the intent, so this is a warning.
 */
export const symbolCollision: Rule<Replay> = {
  id: 'symbol-collision',
  *check(replay) {
    for (const [name, losers] of losersOf(replay))
      yield describe(replay.resolution.definitions.get(name)!, losers, replay);
  },
};

/** For each name in use, the first strong definition in each rival of its winner. */
function losersOf({ inputs, resolution, isSystemLibrary }: Replay): Map<string, PlacedSymbol[]> {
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

/** Replacing `malloc` is an old custom, whether or not the line names `-lc`. */
function isPartOfLibc({ library }: PlacedSymbol): boolean {
  return /^lib(?:c|m|pthread|gcc\w*|stdc\+\+)[.-]/.test(libraryLabel(library));
}

function isContested(winner: Definition, loser: PlacedSymbol, isUsed: boolean): boolean {
  if (winner.symbol.isMergeable || !areRivals(winner, loser) || isCompilersCopy(winner) || isCompilersCopy(loser))
    return false;
  return isUsed || !isSafe(outcomeOf(winner, loser));
}

function describe(winner: Definition, losers: PlacedSymbol[], { resolution, target }: Replay): Draft {
  const { name } = winner.symbol;
  const [loser] = losers as [PlacedSymbol];
  const [winnerLabel, loserLabel] = [
    libraryLabel(winner.library),
    listOf(losers.map(({ library }) => libraryLabel(library))),
  ];
  const misled = resolution.references.get(name)?.filter(({ from }) => from?.library === loser.library) ?? [];
  const difference = differenceOf([winner, loser]);
  return {
    ...namesOf(name, target),
    severity: 'warning',
    message: `${displayName(name, target)} comes from ${memberLabel(winner)}, and ${listOf(losers.map(memberLabel))} ${losers.length === 1 ? 'has' : 'have'} another`,
    details: sentences(
      misled.length > 0 && `The winner silently serves ${usersLabel(misled)} too, in place of that library's own copy.`,
      outcomeOf(winner, loser) === 'interposed' &&
        isDynamic(loser.library) &&
        `At run time ${winnerLabel}'s copy interposes on ${libraryLabel(loser.library)}'s own calls.`,
      winner.symbol.binding === 'weak' &&
        'The winner is weak, but a linker does not look for a strong definition of a name that it has.',
      difference && `The ${difference.trait}s differ: ${difference.text}.`,
    ),
    help: 'If that is not intended, link only one of them, or rename one with symaudit clash --rename.',
    locations: [winner, ...losers].map(locationOf),
    group: `names come from ${winnerLabel}, and not from ${loserLabel}`,
  };
}
