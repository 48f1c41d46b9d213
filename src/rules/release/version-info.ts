import { fileNameOf } from '../../model/phrases.js';
import { formatVersionInfo, type ReleasedLibrary, type VersionInfo } from '../../model/release.js';
import type { Rule } from '../old-rule.js';
import { type Comparison, stepOf } from '../../release/compare.js';
import { libtoolNames, nextVersion } from '../../release/libtool.js';
import { sonameTerm } from '../wording/release.js';

export const NOT_COMPARED = 'Struct layout, enum and macro values, inline code and behaviour are not compared.';

const REASONS = {
  major: 'Part of the interface was removed or changed',
  minor: 'The interface only gained symbols',
  patch: 'The interface is as it was',
};

/** The -version-info that follows the old release's, by libtool's rules. */
export const versionInfo: Rule<Comparison> = {
  id: 'version-info',
  *check(comparison) {
    const { old, next } = comparison;
    if (!old.versionInfo) return;
    const step = stepOf(comparison);
    const advised = nextVersion(old.versionInfo, step);
    const [from, to] = [old.versionInfo, advised].map(formatVersionInfo);
    const actual = next.versionInfo && formatVersionInfo(next.versionInfo);
    yield {
      name: next.file,
      message: `after -version-info ${from}, this release should have ${to}`,
      details: [
        `${REASONS[step]}: in semantic versioning, a ${step} release.`,
        ...namesOf(next, advised),
        ...doubtsOn(old, old.versionInfo),
        ...(actual ? [actual === to ? 'It has that already.' : `It has ${actual}.`] : []),
        ...(step === 'major'
          ? [NOT_COMPARED]
          : [`${NOT_COMPARED} If they changed, use ${formatVersionInfo(nextVersion(old.versionInfo, 'major'))}.`]),
      ],
      locations: [{ file: next.path }],
    };
  },
};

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

function doubtsOn(library: ReleasedLibrary, version: VersionInfo): string[] {
  const expected = libtoolNames(library, version)?.soname;
  const actual = library.soname && fileNameOf(library.soname);
  if (!expected || !actual || expected === actual) return [];
  return [`The old ${sonameTerm(library)} is ${actual}, though ${formatVersionInfo(version)} would give ${expected}.`];
}
