import type { ReadLibrary } from '../../model/release.js';
import type { Draft, Rule } from '../rule.js';
import type { Comparison, Subject } from './compare.js';
import { about, labelOf, weigh } from './wording.js';

/** A program that uses the symbol no longer starts, or no longer links. */
export const removedSymbol: Rule<Comparison> = {
  id: 'removed-symbol',
  *check(comparison) {
    const { file } = comparison.next;
    for (const subject of comparison.removed) {
      yield {
        ...about(subject, comparison),
        ...weigh('error', subject, comparison, 'Keep a definition'),
        message: `${labelOf(subject)}${variantOf(subject)} is gone from ${file}`,
        group: `${subject.isInternal ? 'internal ' : ''}symbols are gone from ${file}`,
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
