import { locationOf } from '../model/finding.js';
import { libraryLabel, memberLabel, sentences } from '../model/phrases.js';
import type { TypeDifference } from '../model/type-change.js';
import { sideBySide } from '../types/changes/side-by-side.js';
import type { Rule } from './rule.js';
import { labelOfPlace, locationsAt } from './wording/debug-info.js';
import { causeOfLayout } from './wording/types/layout-causes.js';
import { labelOfType, reachSentence } from './wording/types/change.js';

/** Programs and the library each lay a public type out by what their own compiler saw, and the two differ. */
export const layoutMismatch: Rule<'layout-mismatch'> = {
  id: 'layout-mismatch',
  severity: 'error',
  summary: 'A type that the library was compiled with in another layout',
  *check({ types, headers, build }) {
    for (const mismatch of types?.layouts ?? []) {
      const { change, symbol } = mismatch;
      const { name, left, right, severity, reason, differences } = change;
      const { found, help, because } = causeOfLayout(mismatch, headers);
      // A member that one side lacks explains those that moved.
      const first = differences.find(({ aspect }) => aspect === 'presence' || aspect === 'type') ?? differences[0]!;
      const user = types!.compared.find((declaration) => declaration.name === change.users[0]);
      yield {
        name,
        severity,
        message: `${labelOfType(change)} is not the same in ${memberLabel(symbol)}: ${clauseOf(first)}`,
        details: sentences(
          right.place && `The library's definition is at ${labelOfPlace(right.place)}.`,
          found,
          reason,
          reachSentence(change),
        ),
        help,
        layouts: sideBySide(change, ['header', 'library'], build.target),
        locations: [...locationsAt(left.place ?? user?.place), ...locationsAt(right.place), locationOf(symbol)],
        group: because && `types are not the same in ${libraryLabel(symbol.library)}, ${because}`,
      };
    }
  },
};

function clauseOf({ member = 'it', left, right }: TypeDifference): string {
  if (left === undefined) return `only the library has ${member}`;
  if (right === undefined) return `only the header has ${member}`;
  if (left === right) return `${member} is ${left}, which the library has in another size`;
  return `${member} is ${left} in the header, and ${right} in the library`;
}
