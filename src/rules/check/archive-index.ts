import { countOf, libraryLabel, listOf } from '../../model/phrases.js';
import type { Build } from '../../model/build.js';
import type { Rule } from '../old-rule.js';

/** Linkers choose members by the archive's index, not by what the members hold. */
export const archiveIndex: Rule<{ build: Pick<Build, 'libraries'> }> = {
  id: 'archive-index',
  *check({ build }) {
    for (const library of build.libraries) {
      const { index, path, members } = library;
      if (!index || index.state === 'current') continue;
      const { state, unlisted, phantom } = index;
      const label = libraryLabel(library);
      const ranlib = { llvm: 'llvm-ranlib', gcc: 'gcc-ranlib', none: 'ranlib' }[
        members.find((member) => member.ltoOnly)?.ltoOnly ?? 'none'
      ];
      const staleness = [
        unlisted.length > 0 && `It lacks ${countOf(unlisted.length, 'name')} that members define: ${listOf(unlisted)}.`,
        phantom.length > 0 &&
          `It lists ${countOf(phantom.length, 'name')} that their members do not define: ${listOf(phantom)}.`,
      ];
      yield {
        name: label,
        message: state === 'absent' ? `${label} has no index` : `the index of ${label} does not match its members`,
        details:
          state === 'absent'
            ? ["GNU ld and Apple's linker refuse such an archive."]
            : staleness.filter((line) => line !== false),
        help: `Run ${ranlib} on it as the last step that changes it.`,
        locations: [{ file: path }],
      };
    }
  },
};
