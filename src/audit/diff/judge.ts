import type { LibraryDiff, ReadLibrary } from '../../model/release.js';
import type { Listing, Report } from '../../model/report.js';
import { compareLibraries } from '../../release/compare.js';
import type { Pairing } from '../../release/pair.js';
import { applyRules } from '../../rules/index.js';
import { NOT_COMPARED } from '../../rules/version-info.js';
import { mergeBuilds } from '../findings/merge.js';

const NO_TYPES = 'Nor are C prototypes, which need the headers of both sides: --old-headers and --new-headers.';

/** The findings of `diff`, and a table of the changes to each library. */
export function judgeRelease({ pairs, removed, added }: Pairing<ReadLibrary>): Pick<Report, 'findings' | 'listings'> {
  const libraries = pairs.map(([old, next]) => compareLibraries(old, next));
  const builds = libraries.map((diff) => ({
    build: { libraries: [diff.next] },
    findings: applyRules('diff', { scope: 'library', ...diff }),
  }));
  return {
    findings: [...mergeBuilds(builds), ...applyRules('diff', { scope: 'release', libraries, removed, added })],
    listings: [
      { title: 'Changes', columns: ['Library', 'Removed', 'Changed', 'Added', 'Release'], rows: libraries.map(rowOf) },
      { title: 'Scope', rows: [[NOT_COMPARED], ...(libraries.some(comparesTypes) ? [] : [[NO_TYPES]])] },
    ],
  };
}

function comparesTypes({ old, next }: LibraryDiff): boolean {
  return [old, next].every(({ symbols }) => symbols.some(({ type }) => type !== undefined));
}

function rowOf({ next, removed, changed, added, step }: LibraryDiff): Listing['rows'][number] {
  return [next.slice ? `${next.file} (${next.slice})` : next.file, removed.length, changed.length, added.length, step];
}
