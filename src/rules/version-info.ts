import { unique } from '../model/collections.js';
import { countOf, fileNameOf, listOf, sentences } from '../model/phrases.js';
import { formatVersionInfo, type LibraryDiff, type ReleasedLibrary, type VersionInfo } from '../model/release.js';
import { libtoolNames, nextVersion } from '../release/libtool.js';
import type { Rule } from './rule.js';
import { comparedSentence, notComparedSentence } from './wording/compared.js';
import { sonameTerm } from './wording/release.js';

const REASONS = {
  major: 'Part of the interface was removed or changed',
  minor: 'The interface only grew',
  patch: 'The interface is as it was',
};

/** The -version-info that follows the old release's, by libtool's rules. */
export const versionInfo: Rule<'version-info'> = {
  id: 'version-info',
  severity: 'note',
  summary: 'The version that the new release should carry',
  *diff(diff) {
    if (diff.scope !== 'release') return;
    for (const library of toBeVersioned(diff.libraries)) {
      const { old, next, step } = library;
      if (!old.versionInfo) continue;
      const advised = nextVersion(old.versionInfo, step);
      const [from, to, major] = [old.versionInfo, advised, nextVersion(old.versionInfo, 'major')].map(
        formatVersionInfo,
      );
      const actual = next.versionInfo && formatVersionInfo(next.versionInfo);
      yield {
        name: next.file,
        message: `after -version-info ${from}, this release should have ${to}`,
        details: [
          `${REASONS[step]}: in semantic versioning, a ${step} release.`,
          ...namesOf(next, advised),
          ...sonameMismatch(old, old.versionInfo),
          ...(actual ? [actual === to ? 'It has that already.' : `It has ${actual}.`] : []),
          ...groundsOf(library, step === 'major' ? undefined : major),
        ],
        locations: [{ file: next.path }],
      };
    }
  },
};

/** What the advice rests on, and what would call for the major version after all. */
function groundsOf(diff: LibraryDiff, major: string | undefined): string[] {
  const { unknown, changes } = diff.types;
  const doubtful = changes.flatMap(({ severity, name }) => (severity === 'warning' ? name : []));
  return sentences(
    comparedSentence(diff),
    unknown.length > 0 &&
      `${countOf(unique(unknown.map(({ name }) => name)).length, 'layout is', 'layouts are')} not known.`,
    major && doubtful.length > 0 && `If the change to ${listOf(doubtful, 4, 'or')} affects programs, use ${major}.`,
    notComparedSentence(diff) + (major ? ` If they changed, use ${major}.` : ''),
  );
}

/** A version belongs to a shared library, and its slices have one between them: that of the one that changed most. */
function toBeVersioned(libraries: LibraryDiff[]): LibraryDiff[] {
  const shared = libraries.filter(({ next }) => next.linkage === 'shared');
  const candidates = shared.length > 0 ? shared : libraries;
  const mostChangedLast = ['patch', 'minor', 'major'].flatMap((step) =>
    candidates.filter((each) => each.step === step),
  );
  return [...new Map(mostChangedLast.map((each) => [each.next.soname ?? each.next.file, each])).values()];
}

function namesOf(library: ReleasedLibrary, version: VersionInfo): string[] {
  const names = libtoolNames(library, version);
  if (!names) return [];
  const { current, revision } = version;
  if (library.target.format === 'mach-o')
    return [
      `libtool will name it ${names.file}, with compatibility version ${current + 1} and current version ${current + 1}.${revision}.`,
    ];
  return [
    `libtool will name it ${names.file}${names.soname === names.file ? '' : `, with the soname ${names.soname}`}.`,
  ];
}

function sonameMismatch(library: ReleasedLibrary, version: VersionInfo): string[] {
  const expected = libtoolNames(library, version)?.soname;
  const actual = library.soname && fileNameOf(library.soname);
  if (!expected || !actual || expected === actual) return [];
  return [`The old ${sonameTerm(library)} is ${actual}, though ${formatVersionInfo(version)} would give ${expected}.`];
}
