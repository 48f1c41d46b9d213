import { locationOf } from '../model/finding.js';
import { countOf, libraryLabel, memberLabel, sentences } from '../model/phrases.js';
import { displayName } from './wording/symbol-names.js';
import type { Rule } from './rule.js';
import { reasonFor } from './wording/link.js';

/** Position-dependent code is going into a shared library or a position-independent executable. */
export const notPic: Rule<'not-pic'> = {
  id: 'not-pic',
  severity: 'error',
  summary: 'Position-dependent code going into a shared library',
  *link({ positionDependent, output, target }) {
    const destination = output === 'shared' ? 'a shared library' : 'a position-independent executable';
    for (const { linked, relocation, count, isCertain } of positionDependent) {
      const label = libraryLabel(linked.library);
      const others = count > 1 ? `, and ${countOf(count - 1, 'more', 'more')} like it` : '';
      yield {
        name: linked.member.name ?? label,
        severity: isCertain ? 'error' : 'warning',
        message: `${memberLabel(linked)} has position-dependent code, which cannot go into ${destination}`,
        details: sentences(
          `It has the relocation ${relocation.type} against ${displayName(relocation.symbol, target)}${others}.`,
          reasonFor(linked),
          !isCertain && 'The link fails unless --gc-sections removes that code.',
        ),
        help:
          output === 'shared' ? `Compile ${label} with -fPIC.` : `Compile ${label} with -fPIE, or link with -no-pie.`,
        locations: [locationOf(linked)],
        group: `members of ${label} have position-dependent code, which cannot go into ${destination}`,
      };
    }
  },
};
