import type { HeaderProblem } from '../../model/declaration.js';
import type { Library } from '../../model/library.js';
import { countOf, libraryLabel, listOf } from '../../model/phrases.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';

const ADVICE: Record<HeaderProblem['cause'], Pick<Draft, 'help' | 'group'>> = {
  'include-not-found': {
    help: 'Name its folder with -I or -isystem; its macros may change what is declared.',
    group: 'includes were not found',
  },
  'error-directive': {
    help: 'Give the header what it asks for with -D or -include, or leave it out with --exclude.',
    group: 'headers stop with #error',
  },
  'bad-directive': { group: 'directives were not understood' },
  'not-understood': {
    help: 'It was not audited. If it uses a macro that is not defined, add the -I, -D or -include that defines it.',
    group: 'declarations were not understood',
  },
  'unknown-binding': {
    help: 'Write the name out, or hold it in a constant, so that it can be checked.',
    group: 'sets of bound names are known only at run time',
  },
  'other-library': { help: 'Name that library too, or ignore this warning.' },
  'bad-script': {},
  'undefined-macro': {
    help: 'Add the -I, -D or -include that defines it.',
    group: 'words are not defined, and were read as empty macros',
  },
};

export function describeHeaderProblem({ cause, subject, message, place }: HeaderProblem): Draft {
  return { name: subject, message, ...ADVICE[cause], locations: [place] };
}

export function describeUnreadMembers(library: Library): Draft | undefined {
  const unreadable = library.faults.filter(({ cause }) => cause === 'unreadable');
  const [first] = unreadable;
  if (!first) return undefined;
  return {
    name: libraryLabel(library),
    message: `${countOf(unreadable.length, 'member')} of ${libraryLabel(library)} could not be read: ${listOf(unreadable.map(({ member }) => member))}`,
    details: [`${first.member} ${first.detail}.`, 'No name that such a member may define is reported as missing.'],
    help: 'Audit a build that has ordinary object files.',
    locations: [{ file: library.path, member: first.member }],
  };
}

/** Silence has to mean that all was checked, so whatever was not is said. */
export const unreadInput: Rule<Evidence> = {
  id: 'unread-input',
  *check({ headers, build, links }) {
    yield* headers.problems.map(describeHeaderProblem);
    yield* build.libraries.flatMap((library) => describeUnreadMembers(library) ?? []);
    for (const { name, wantedBy, reason } of links.unread()) {
      yield {
        name,
        message: `the dependency ${name} ${reason}`,
        details: ['Names that it may define are not reported as unresolved.'],
        help: 'Give its path with --dep.',
        locations: [{ file: wantedBy }],
        group: 'dependencies could not be read',
      };
    }
  },
};
