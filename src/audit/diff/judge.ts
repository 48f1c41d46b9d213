import type { Finding } from '../../model/finding.js';
import type { ReadLibrary } from '../../model/release.js';
import type { Listing } from '../../model/report.js';
import { mergeBuilds } from '../findings/merge.js';
import { applyRules } from '../../rules/old-rule.js';
import { addedLibrary, addedSymbol } from '../../rules/release/added-symbol.js';
import { changedSymbol } from '../../rules/release/changed-symbol.js';
import { compareLibraries, type Comparison, stepOf } from '../../release/compare.js';
import type { Step } from '../../release/differences.js';
import type { Pairing } from '../../release/pair.js';
import { removedLibrary, removedSymbol } from '../../rules/release/removed-symbol.js';
import { NOT_COMPARED, versionInfo } from '../../rules/release/version-info.js';

const STEPS: Step[] = ['major', 'minor', 'patch'];
const NO_TYPES = 'Nor are C prototypes, which need the headers of both sides: --old-headers and --new-headers.';

/** The findings of `diff`, and a table of the changes to each library. */
export function judgeRelease({ pairs, gone, fresh }: Pairing<ReadLibrary>): {
  findings: Finding[];
  listings: Listing[];
} {
  const comparisons = pairs.map(([old, next]) => compareLibraries(old, next));
  const changes = comparisons.map((comparison) => ({
    build: { libraries: [comparison.next] },
    findings: applyRules([removedSymbol, changedSymbol, addedSymbol], comparison),
  }));
  return {
    findings: [
      ...mergeBuilds(changes),
      ...gone.map((library): Finding => ({ rule: 'removed-symbol', severity: 'error', ...removedLibrary(library) })),
      ...fresh.map((library): Finding => ({ rule: 'added-symbol', severity: 'note', ...addedLibrary(library) })),
      ...toBeVersioned(comparisons).flatMap((comparison) => applyRules([versionInfo], comparison)),
    ],
    listings: [
      {
        title: 'Changes',
        columns: ['Library', 'Removed', 'Changed', 'Added', 'Release'],
        rows: comparisons.map(rowOf),
      },
      { title: 'Scope', rows: [[NOT_COMPARED], ...(comparisons.some(comparesTypes) ? [] : [[NO_TYPES]])] },
    ],
  };
}

/** A version belongs to a shared library, and its slices have one between them: that of the one that changed most. */
function toBeVersioned(comparisons: Comparison[]): Comparison[] {
  const shared = comparisons.filter(({ next }) => next.linkage === 'shared');
  const mostChangedLast = (shared.length > 0 ? shared : comparisons).toSorted(
    (a, b) => STEPS.indexOf(stepOf(b)) - STEPS.indexOf(stepOf(a)),
  );
  return [...new Map(mostChangedLast.map((each) => [each.next.soname ?? each.next.file, each])).values()];
}

function comparesTypes({ old, next }: Comparison): boolean {
  return [old, next].every(({ symbols }) => symbols.some(({ prototype }) => prototype !== undefined));
}

function rowOf(comparison: Comparison): Listing['rows'][number] {
  const { next, removed, changed, added } = comparison;
  const label = next.slice ? `${next.file} (${next.slice})` : next.file;
  return [label, removed.length, changed.length, added.length, stepOf(comparison)];
}
