import type { Library, MemberFault } from '../model/library.js';
import { namedLibrariesOf } from '../model/link.js';
import { libraryLabel, listOf } from '../model/phrases.js';
import type { Draft, Rule } from './rule.js';

const ADVICE: Record<Exclude<MemberFault['cause'], 'unreadable'>, { plural: string; help: string }> = {
  'nested-archive': {
    plural: 'are archives',
    help: "Add the inner archive's objects instead.",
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

/** Reported once for the member, not once for each function that it should have held. */
export const badMember: Rule<'bad-member'> = {
  id: 'bad-member',
  severity: 'error',
  summary: 'An archive member that no linker can use',
  *check({ build }) {
    for (const library of build.libraries) yield* describeMembers(library, build.definitions);
  },
  // A link fails on such a member only if it takes the whole archive.
  *link({ inputs, resolution }) {
    const whole = new Set(namedLibrariesOf(inputs.filter(({ isLazy }) => !isLazy)));
    for (const library of namedLibrariesOf(inputs)) {
      const severity = whole.has(library) ? 'error' : 'warning';
      for (const draft of describeMembers(library, resolution.definitions)) yield { ...draft, severity };
    }
  },
};

function* describeMembers(library: Library, definitions: ReadonlyMap<string, unknown>): Iterable<Draft> {
  const label = libraryLabel(library);
  for (const { member, cause, detail, names } of library.faults) {
    if (cause === 'unreadable') continue;
    const lost = names.filter((name) => !definitions.has(name));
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
