import { isAbsolute, resolve } from 'node:path';
import type Picomatch from 'picomatch';
import { requireDependency } from '../../io/package-files.js';
import { withSlashes } from './header-paths.js';

/** A glob may match any run of a path's parts, so `internal`, `*_p.h` and `k/detail/*.h` all work from anywhere. */
export function exclusionTest(globs: readonly string[] = []): (path: string) => boolean {
  const given = globs.filter(Boolean).map((glob) => withSlashes(glob).replace(/^(\.\/)+|\/+$/g, ''));
  if (given.length === 0) return () => false;
  const picomatch = requireDependency<typeof Picomatch>('picomatch');
  const matcher = (patterns: string[]): ((path: string) => boolean) =>
    picomatch(
      patterns.flatMap((glob) => [glob, `${glob}/**`]),
      { dot: true },
    );

  const isAnchored = (glob: string): boolean => isAbsolute(glob) || glob.startsWith('../');
  const matchesWhole = matcher(given.map((glob) => withSlashes(resolve(glob))));
  const matchesPart = matcher(given.filter((glob) => !isAnchored(glob)).map((glob) => `**/${glob}`));
  return (path) => {
    const whole = withSlashes(resolve(path));
    // The folders above the working folder are no part of what a user has in mind.
    const inside = whole.startsWith(`${withSlashes(resolve())}/`) ? whole.slice(resolve().length + 1) : whole;
    return matchesWhole(whole) || matchesPart(inside);
  };
}
