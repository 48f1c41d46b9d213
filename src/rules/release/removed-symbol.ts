import type { ReadLibrary } from '../../model/release.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Comparison, Subject } from '../../release/compare.js';
import { about, labelOf, weigh } from '../wording/release.js';

/** A program that uses the symbol no longer starts, or no longer links. */
export const removedSymbol: Rule<Comparison> = {
  id: 'removed-symbol',
  *check(comparison) {
    const { file, withheld, unread } = comparison.next;
    for (const subject of comparison.removed) {
      const isWithheld = withheld?.().has(subject.symbols[0].symbol);
      const remedy = isWithheld ? 'Export it again' : 'Keep a definition';
      const verdict = weigh(unread?.mayBeAnything ? 'warning' : 'error', subject, comparison, remedy);
      const cause = isWithheld
        ? ['It is still defined, but static, hidden or left out of the export list.']
        : unread?.mayBeAnything
          ? ['It may be in a member that could not be read.']
          : [];
      yield {
        ...about(subject, comparison),
        ...verdict,
        message: `${labelOf(subject)}${variantOf(subject)} is gone from ${file}`,
        details: [...cause, ...verdict.details],
        group: `${subject.isInternal ? 'internal ' : ''}symbols are ${isWithheld ? 'no longer exported by' : 'gone from'} ${file}`,
      };
    }
  },
};

/** A destructor that is no longer virtual loses just this one of its symbols. */
function variantOf({ decoded, symbols }: Subject): string {
  return decoded?.variant === 'D0' && symbols.length === 1 ? ', in its virtual form,' : '';
}

/** A library, or a slice of one, that has no successor. */
export function removedLibrary({ file, slice, path }: ReadLibrary): Draft {
  return {
    name: slice ? `${file} (${slice})` : file,
    message: `${slice ? `the ${slice} slice of ${file}` : file} is gone from the new release`,
    help: 'Name it among the new files too, or leave it out of the old ones.',
    locations: [{ file: path }],
  };
}
