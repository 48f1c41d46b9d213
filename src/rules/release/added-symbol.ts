import type { ReadLibrary } from '../../model/release.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Comparison } from '../../release/compare.js';
import { about, labelOf } from '../wording/release.js';

/** Once it is released, it has to be kept. */
export const addedSymbol: Rule<Comparison> = {
  id: 'added-symbol',
  *check(comparison) {
    for (const subject of comparison.added) {
      const [{ version, isOldVersion }] = subject.symbols;
      const where = `new in ${comparison.next.file}${version && !isOldVersion ? `, with version ${version}` : ''}`;
      const state = subject.isInternal ? `${where}, and no part of the public API` : where;
      yield {
        ...about(subject, comparison),
        message: `${labelOf(subject)} is ${state}`,
        group: `symbols are ${state}`,
      };
    }
  },
};

/** A library, or a slice of one, that has no forerunner. */
export function addedLibrary({ file, slice, path }: ReadLibrary): Draft {
  return {
    name: slice ? `${file} (${slice})` : file,
    message: `${slice ? `the ${slice} slice of ${file}` : file} is new in this release`,
    locations: [{ file: path }],
  };
}
