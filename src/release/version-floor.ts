/** The oldest release of each dependency that a library loads with, as its symbol versions show. */
import { groupBy } from '../model/collections.js';
import type { ReleasedLibrary } from '../model/release.js';

export interface RaisedFloor {
  /** The soname of the dependency. */
  dependency: string;
  version: string;
  /** The highest of its family that the old release needed. */
  previous?: string;
  /** All of the family that are above `previous`. */
  above: string[];
}

type Needs = NonNullable<ReleasedLibrary['neededVersions']>;

/** GLIBC_2.34 is of the family GLIBC. A version with no number, as GLIBC_ABI_DT_RELR, is a family of its own. */
function parse(version: string): { family: string; numbers: number[] } {
  const start = version.search(/(?<=[_-]v?)\d/);
  const at = start < 0 ? version.search(/\d/) : start;
  if (at < 0) return { family: version, numbers: [] };
  const parts = version.slice(at).match(/\d+|[a-z]$/g)!;
  return { family: version.slice(0, at), numbers: parts.map((part) => parseInt(part, /\d/.test(part) ? 10 : 36)) };
}

function compareVersions(one: string, other: string): number {
  const [a, b] = [parse(one).numbers, parse(other).numbers];
  for (let at = 0; at < Math.max(a.length, b.length); at++) if (a[at] !== b[at]) return (a[at] ?? -1) - (b[at] ?? -1);
  return 0;
}

/** The versions of each family, lowest first. One family may span libraries that ship together, as libc and libm do. */
function familiesOf(needs: Needs): Map<string, { dependency: string; version: string }[]> {
  const all = Object.entries(needs).flatMap(([dependency, versions]) =>
    versions.map((version) => ({ dependency, version })),
  );
  all.sort((a, b) => compareVersions(a.version, b.version));
  return groupBy(all, ({ version }) => parse(version).family);
}

/** A dependency that is altogether new has no floor to raise. */
export function raisedFloors(old: Needs, next: Needs): RaisedFloor[] {
  const before = familiesOf(old);
  return [...familiesOf(next)].flatMap(([family, needs]) => {
    const previous = before.get(family)?.at(-1)!.version;
    const above = needs.filter(({ dependency, version }) =>
      previous === undefined ? Object.hasOwn(old, dependency) : compareVersions(version, previous) > 0,
    );
    const highest = above.at(-1);
    return highest ? { ...highest, previous, above: above.map(({ version }) => version) } : [];
  });
}
