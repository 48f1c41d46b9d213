import { locationOf } from '../../model/finding.js';
import { isDynamic } from '../../model/library.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import { undecorate } from '../../names/decoration.js';
import type { Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';

/** A helper with a name of the C library takes that name over for the whole program. */
export const systemClash: Rule<Evidence> = {
  id: 'system-clash',
  *check(evidence) {
    for (const placed of evidence.systemClashes()) {
      const { name } = undecorate(placed.symbol.name, evidence.build.target);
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
