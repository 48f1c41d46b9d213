import { unique } from '../model/collections.js';
import { listOf, sentences } from '../model/phrases.js';
import { raisedFloors } from '../release/version-floor.js';
import type { Rule } from './rule.js';
import { displayName } from './wording/symbol-names.js';

/** The new release needs a newer release of a dependency, so it does not load everywhere that the old one did. */
export const versionFloor: Rule<'version-floor'> = {
  id: 'version-floor',
  severity: 'warning',
  summary: 'The new release needs a newer version of a dependency, such as glibc',
  *diff(diff) {
    if (diff.scope !== 'library' || !diff.old.neededVersions || !diff.next.neededVersions) return;
    const { file, path, target, versionedReferences } = diff.next;
    for (const { dependency, version, previous, above } of raisedFloors(
      diff.old.neededVersions,
      diff.next.neededVersions,
    )) {
      const uses = versionedReferences?.().filter((each) => above.includes(each.version)) ?? [];
      uses.sort((a, b) => above.indexOf(b.version) - above.indexOf(a.version));
      const names = unique(uses.map((each) => `${displayName(each.symbol, target)}@${each.version}`));
      yield {
        name: version,
        message: `${file} needs ${version} of ${dependency}, and the old release ${previous ? `only ${previous}` : 'did not'}`,
        details: sentences(
          names.length > 0 && `It uses ${listOf(names)}.`,
          `With an older ${dependency}, the loader stops with "version ${version} not found".`,
        ),
        help: `Build against the oldest ${dependency} that you support, or state the new requirement.`,
        locations: [{ file: path }],
      };
    }
  },
};
