import { groupBy } from '../model/collections.js';
import type { HeaderProblem, HeaderSet } from '../model/declaration.js';
import { type Finding, withoutRepeats } from '../model/finding.js';
import type { Library } from '../model/library.js';
import { namedLibrariesOf } from '../model/link.js';
import { countOf, fileNameOf, libraryLabel, listOf, sentences } from '../model/phrases.js';
import { withSourceLines } from '../model/source-lines.js';
import type { Target } from '../model/target.js';
import { type Draft, findingsOf, type Rule } from './rule.js';
import { describeDebugProblem } from './wording/debug-info.js';
import { headersSetAside, withUnreadExports } from './wording/header-scope.js';

const ADVICE: Record<HeaderProblem['cause'], Pick<Draft, 'severity' | 'help' | 'group'>> = {
  'include-not-found': {
    help: "Name its folder with -I or -isystem, as its macros may change what is declared. If it is the library's own, install it too.",
    group: 'includes were not found',
  },
  'other-platform': {
    severity: 'note',
    group: "includes are another platform's, so the headers that need them were not read",
  },
  'no-sdk': { severity: 'note', help: "To read the real ones, name the SDK's folders with -isystem." },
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

/** A pass has to mean that all was checked, so whatever was not is said. */
export const unreadInput: Rule<'unread-input'> = {
  id: 'unread-input',
  severity: 'warning',
  summary: 'An input, or part of one, that could not be read',
  *check(context) {
    const { headers, build, dependencies } = context;
    yield* headers.problems.map((problem) => withUnreadExports(describeHeaderProblem(problem), problem, context));
    yield* headersSetAside(context);
    yield* (context.types?.problems ?? []).map(describeDebugProblem);
    yield* build.libraries.flatMap((library) => unreadMembers(library) ?? []);
    for (const { name, wantedBy, reason } of dependencies.unread()) {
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
  *link({ inputs, unread, target }) {
    for (const library of namedLibrariesOf(inputs)) yield* membersThatMayDefineAnything(library);
    for (const name of unread) yield unreadOnLine(name, target);
  },
  *clash({ libraries, unread }) {
    for (const { path, reason } of unread) {
      yield {
        name: path,
        message: `${fileNameOf(path)} could not be read, so its names were not compared`,
        details: [`${reason}.`],
        locations: [{ file: path }],
        group: 'files could not be read, so their names were not compared',
      };
    }
    for (const library of libraries) yield* membersThatMayDefineAnything(library);
  },
};

/** For the jobs that list or record, and apply no rules: what may be absent from their results. */
export function unreadParts(headerSets: readonly HeaderSet[], libraries: readonly Library[]): Finding[] {
  const drafts = [
    ...headerSets.flatMap(({ problems }) => problems.map(describeHeaderProblem)),
    ...libraries.flatMap((library) => unreadMembers(library) ?? []),
  ];
  const files = headerSets.flatMap((headers) => headers.files);
  return withSourceLines(findingsOf(unreadInput, withoutRepeats(drafts)), files);
}

function unreadOnLine(name: string, { arch, os, abi }: Target): Draft {
  const withSdk = abi === 'apple' ? 'An SDK is read if it is on this host and -isysroot names it.' : undefined;
  if (name === 'c') {
    const system = os === 'none' ? 'bare metal' : os;
    const message = `the C runtime for ${arch} ${system} was not read, so built-in tables of its names were used`;
    return { name: 'the C runtime', severity: 'note', message, help: withSdk, locations: [] };
  }
  if (os === 'emscripten' && /^-|\.js$/.test(name))
    return { name, severity: 'note', message: `${name} is not read, and may define any name`, locations: [] };
  return {
    name,
    message: `the library ${name} was not found, and may define any name`,
    help: sentences("If it is not one of the target's system libraries, name its folder on the line.", withSdk).join(
      ' ',
    ),
    locations: [],
    group: 'libraries were not found, and may define any name',
  };
}

function describeHeaderProblem({ cause, subject, message, place }: HeaderProblem): Draft {
  return { name: subject, message, ...ADVICE[cause], locations: [place] };
}

function unreadMembers(library: Library): Draft | undefined {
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

/** One finding for all the members of a library that share a fault. */
function* membersThatMayDefineAnything(library: Library): Generator<Draft> {
  const faults = library.faults.filter(({ cause }) => cause === 'unreadable' || cause === 'missing-file');
  for (const [detail, alike] of groupBy(faults, (fault) => fault.detail)) {
    const { member } = alike[0]!;
    const others = alike.length > 1 ? ` and ${alike.length - 1} more` : '';
    yield {
      name: member,
      message: `${libraryLabel(library)}(${member})${others} could not be read, and may define any name`,
      details: [`The member ${detail}.`],
      locations: [{ file: library.path, member }],
    };
  }
}
