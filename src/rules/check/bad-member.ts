import type { MemberFault } from '../../model/library.js';
import { libraryLabel, listOf } from '../../model/phrases.js';
import type { Build } from '../../model/build.js';
import type { Rule } from '../old-rule.js';

const ADVICE: Record<Exclude<MemberFault['cause'], 'unreadable'>, { plural: string; help: string }> = {
  'nested-archive': {
    plural: 'are archives',
    help: "Add the inner archive's objects instead: linkers do not look inside it.",
  },
  'foreign-architecture': {
    plural: 'are for another architecture',
    help: 'Rebuild from clean, so that all members are for one target.',
  },
  'missing-file': {
    plural: 'are gone',
    help: 'Restore the file, or ship a normal archive: a thin one only points at its objects.',
  },
  'not-an-object': { plural: 'are not object files', help: 'Remove it with ar d.' },
};

/** Told once for the member, not once for each function that it should have held. */
export const badMember: Rule<{ build: Pick<Build, 'libraries'> & { definitions: { has(name: string): boolean } } }> = {
  id: 'bad-member',
  *check({ build }) {
    for (const library of build.libraries) {
      const label = libraryLabel(library);
      for (const { member, cause, detail, names } of library.faults) {
        if (cause === 'unreadable') continue;
        const lost = names.filter((name) => !build.definitions.has(name));
        const isStray = cause === 'not-an-object';
        const details = isStray ? ['An ordinary link passes over it, but --whole-archive fails.'] : [];
        yield {
          severity: isStray && lost.length === 0 ? 'warning' : 'error',
          name: member,
          message: `the member ${member} of ${label} ${detail}`,
          details: lost.length > 0 ? [`Lost with it: ${listOf(lost)}.`] : details,
          help: ADVICE[cause].help,
          locations: [{ file: library.path, member }],
          group: `members of ${label} ${ADVICE[cause].plural}`,
        };
      }
    }
  },
};
