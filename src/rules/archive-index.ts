import type { Library } from '../model/library.js';
import { namedLibrariesOf } from '../model/link.js';
import { countOf, libraryLabel, listOf, sentences } from '../model/phrases.js';
import type { Draft, Rule } from './rule.js';

const RANLIBS = { llvm: 'llvm-ranlib', gcc: 'gcc-ranlib', none: 'ranlib' };

/** Linkers choose members by the archive's index, not by what the members hold. */
export const archiveIndex: Rule<'archive-index'> = {
  id: 'archive-index',
  severity: 'error',
  summary: "An archive's index is absent or stale",
  check: ({ build }) => build.libraries.flatMap(describeIndex),
  *link({ inputs, resolution: { linker }, target }) {
    const readsMembersInstead = target.format === 'elf' && (linker === 'lld' || linker === 'mold');
    for (const library of namedLibrariesOf(inputs.filter(({ isLazy }) => isLazy))) {
      const severity = library.index?.state === 'absent' && !readsMembersInstead ? 'error' : 'warning';
      for (const draft of describeIndex(library)) yield { ...draft, severity };
    }
  },
};

function describeIndex(library: Library): Draft[] {
  const { index, path, members } = library;
  if (!index || index.state === 'current') return [];
  const { state, unlisted, phantom } = index;
  const label = libraryLabel(library);
  const staleness = sentences(
    unlisted.length > 0 && `It lacks ${countOf(unlisted.length, 'name')} that members define: ${listOf(unlisted)}.`,
    phantom.length > 0 &&
      `It lists ${countOf(phantom.length, 'name')} that their members do not define: ${listOf(phantom)}.`,
  );
  const draft = {
    name: label,
    message: state === 'absent' ? `${label} has no index` : `the index of ${label} does not match its members`,
    details: state === 'absent' ? ["GNU ld and Apple's linker refuse such an archive."] : staleness,
    help: `Run ${RANLIBS[members.find((member) => member.ltoOnly)?.ltoOnly ?? 'none']} on it as the last step that changes it.`,
    locations: [{ file: path }],
  };
  return [draft];
}
