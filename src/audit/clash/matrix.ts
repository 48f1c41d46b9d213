import type { Collision } from '../../model/clash.js';
import type { PlacedSymbol } from '../../model/library.js';
import type { ClashMatrix } from '../../model/report.js';
import { areRivals } from '../../symbols/collisions/rivals.js';

/** A matrix grows with the square of this, and nobody reads a larger one. */
const MOST_LIBRARIES = 64;

/** How many names each two libraries share, for those with the most collisions. `paths` gives the order. */
export function clashMatrix(collisions: readonly Collision[], paths: readonly string[]): ClashMatrix {
  const totals = new Map<string, number>();
  for (const { definitions } of collisions) {
    for (const { library } of definitions) totals.set(library.path, (totals.get(library.path) ?? 0) + 1);
  }
  const busiest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, MOST_LIBRARIES);
  const chosen = new Set(busiest.map(([path]) => path));
  const libraries = paths.filter((path) => chosen.has(path));

  // Each slice of a universal file repeats the collision.
  const distinct = new Map(
    collisions.map((collision) => [`${collision.symbol} ${collision.pair[0].library.path}`, collision]),
  );
  const counts = libraries.map(() => libraries.map(() => 0));
  const indexOf = ({ library }: PlacedSymbol): number => libraries.indexOf(library.path);
  for (const { definitions } of distinct.values()) {
    const shown = definitions.filter(({ library }) => chosen.has(library.path));
    for (const a of shown) {
      const row = counts[indexOf(a)]!;
      for (const b of shown) if (areRivals(a, b)) row[indexOf(b)]!++;
    }
  }
  return { libraries, counts };
}
