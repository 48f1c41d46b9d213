import type { LibraryDiff, ReadLibrary } from '../../model/release.js';
import type { Listing, Report, Summary } from '../../model/report.js';
import { compareLibraries } from '../../release/compare.js';
import type { Pairing } from '../../release/pair.js';
import { applyRules } from '../../rules/index.js';
import { mergeBuilds } from '../findings/merge.js';
import { layoutCounts, scopeOf } from './scope.js';

/** The findings of `diff`, and a table of the changes to each library. */
export function judgeRelease({
  pairs,
  removed,
  added,
}: Pairing<ReadLibrary>): Pick<Report, 'findings' | 'listings'> & { counts: Partial<Summary> } {
  const libraries = pairs.map(([old, next]) => compareLibraries(old, next));
  const builds = libraries.map((diff) => ({
    build: { libraries: [diff.next] },
    findings: applyRules('diff', { scope: 'library', ...diff }),
  }));
  return {
    findings: [...mergeBuilds(builds), ...applyRules('diff', { scope: 'release', libraries, removed, added })],
    counts: layoutCounts(libraries),
    listings: [
      { title: 'Changes', columns: ['Library', 'Removed', 'Changed', 'Added', 'Release'], rows: libraries.map(rowOf) },
      scopeOf(libraries),
    ],
  };
}

function rowOf({ next, removed, changed, added, types, step }: LibraryDiff): Listing['rows'][number] {
  const changes = changed.length + types.changes.length;
  return [next.slice ? `${next.file} (${next.slice})` : next.file, removed.length, changes, added.length, step];
}
