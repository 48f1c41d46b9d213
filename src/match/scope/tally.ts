/** What the builds of a library show about each header. */
import { groupBy, lazy, unique } from '../../model/collections.js';
import type { Declaration } from '../../model/declaration.js';
import type { Match } from '../../model/match.js';
import { DecodedSymbols, overloadSetOf } from '../../symbols/decoded-symbols.js';
import type { Matching } from '../matching.js';
import { type MatchedBuild, providerOf } from '../provider.js';

/** Counts of the declarations of one header that have no body. */
export interface Tally {
  declared: Declaration[];
  /** Those that a link binds to the library. */
  exported: number;
  /** Those that the library has in any form, even hidden or with another linkage. */
  present: number;
  /** Those that the library refers to. */
  used(): number;
  /** The dependencies that define any of them. */
  providers(): string[];
}

/** By path. A header's tally is that of the build which has most of it. */
export function tallyHeaders(builds: readonly MatchedBuild[]): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  for (const matched of builds) {
    const isUsed = referenceFinder(matched);
    const bodiless = [...matched.matches.values()].filter(
      ({ declaration }) => declaration.form === 'declared' && declaration.binding === undefined,
    );
    for (const [path, matches] of groupBy(bodiless, ({ declaration }) => declaration.place.file)) {
      const tally: Tally = {
        declared: matches.map(({ declaration }) => declaration),
        exported: matches.filter(({ state }) => state === 'defined').length,
        present: matches.filter(isPresent).length,
        used: lazy(() => matches.filter(isUsed).length),
        providers: lazy(() => unique(matches.flatMap((match) => providerOf(match, matched) ?? []))),
      };
      if (tally.present > (tallies.get(path)?.present ?? -1)) tallies.set(path, tally);
    }
  }
  return tallies;
}

/** Whether the build has the declaration in any form, or may have. */
export function isPresent({ state, cause }: Match): boolean {
  return state === 'defined' || state === 'unknown' || cause !== undefined;
}

function referenceFinder({ build }: Matching): (match: Match) => boolean {
  const mangled = lazy(() => new DecodedSymbols(build.references, build.target));
  return ({ symbol, declaration: { cpp } }) =>
    symbol === undefined ? mangled().named(overloadSetOf(cpp!.path)).length > 0 : build.references.has(symbol);
}
