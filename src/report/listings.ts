/** Parts of a report as plain tables. */
import type { ClashMatrix, LibrarySummary, Listing } from '../model/report.js';

export function libraryListing(libraries: readonly LibrarySummary[]): Listing {
  return {
    title: 'Binaries',
    columns: ['File', 'Kind', 'Arch', 'Members', 'Symbols'],
    rows: libraries.map(({ file, description, arch, members, symbols }) => [file, description, arch, members, symbols]),
  };
}

/** Each pair of libraries that share a name, those that share the most first. */
export function clashingPairs({ libraries, counts }: ClashMatrix = { libraries: [], counts: [] }): Listing {
  const pairs = counts.flatMap((row, a) => row.flatMap((count, b) => (a < b && count > 0 ? { a, b, count } : [])));
  return {
    title: 'Names in common',
    columns: ['Library', 'Clashes with', 'Names'],
    rows: pairs.sort((x, y) => y.count - x.count).map(({ a, b, count }) => [libraries[a]!, libraries[b]!, count]),
  };
}

export function namesInCommon({ counts }: ClashMatrix, a: number, b: number): number {
  return a === b ? 0 : (counts[a]?.[b] ?? 0);
}

/** The indexes of the libraries that share a name with another. */
export function clashingLibraries(matrix: ClashMatrix): number[] {
  const indexes = [...matrix.libraries.keys()];
  return indexes.filter((a) => indexes.some((b) => namesInCommon(matrix, a, b) > 0));
}
