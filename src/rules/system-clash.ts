import { locationOf } from '../model/finding.js';
import { isDynamic, isStrong, type PlacedSymbol } from '../model/library.js';
import { libraryLabel, memberLabel } from '../model/phrases.js';
import { undecorate } from '../names/decoration.js';
import { unclaimedSymbolsOf } from '../match/unclaimed.js';
import type { CheckContext } from './check-context.js';
import type { Rule } from './rule.js';

/** A helper with a name of the C library takes that name over for the whole program. */
export const systemClash: Rule<'system-clash'> = {
  id: 'system-clash',
  severity: 'warning',
  summary: 'Defines a name of the C library that its headers do not declare',
  *check(context) {
    for (const placed of unclaimedSymbolsOf(context)) {
      if (!clashesWithSystem(placed, context)) continue;
      const { name } = undecorate(placed.symbol.name, context.build.target);
      yield {
        name,
        symbol: placed.symbol.name,
        message: `${memberLabel(placed)} defines ${name}, a name of the C library`,
        details: [
          `Other code in the same program that uses such a name ${isDynamic(placed.library) ? 'can get' : 'gets'} this definition instead.`,
        ],
        help: "Make it static, or give it the library's prefix. If it is meant as a replacement, declare it.",
        locations: [locationOf(placed)],
        group: `names of the C library are defined by ${libraryLabel(placed.library)}`,
      };
    }
  },
};

export function clashesWithSystem({ symbol, library }: PlacedSymbol, { dependencies }: CheckContext): boolean {
  if (library.kind === 'executable' || !(isStrong(symbol) || symbol.state === 'common')) return false;
  const system = dependencies.systemLibraryOf(symbol.name);
  return system === 'c' || system === 'm';
}
