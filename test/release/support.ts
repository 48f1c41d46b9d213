/** Releases as records, and what the rules of diff find between two of them. */
import { judgeRelease } from '../../src/audit/diff/judge.js';
import { parseTriple } from '../../src/headers/targets/triple.js';
import type { ReadLibrary, ReleasedSymbol } from '../../src/model/release.js';

export type GivenSymbol = string | (Partial<ReleasedSymbol> & { symbol: string });
export type GivenLibrary = Partial<ReadLibrary> & { triple?: string };

export function library(
  symbols: GivenSymbol[],
  { triple = 'x86_64-linux-gnu', ...more }: GivenLibrary = {},
): ReadLibrary {
  return {
    file: 'libk.so',
    path: 'lib/libk.so',
    description: 'a library',
    members: 1,
    linkage: 'shared',
    soname: 'libk.so.1',
    target: parseTriple(triple),
    symbols: symbols.map((each) => ({ kind: 'function', ...(typeof each === 'string' ? { symbol: each } : each) })),
    ...more,
  };
}

/** `both` describes the two libraries, and `newer` only the second. */
export function findingsBetween(
  old: GivenSymbol[],
  next: GivenSymbol[],
  both: GivenLibrary = {},
  newer: GivenLibrary = {},
) {
  return judgeRelease({ pairs: [[library(old, both), library(next, { ...both, ...newer })]], removed: [], added: [] })
    .findings;
}

export function messagesBetween(...given: Parameters<typeof findingsBetween>) {
  return findingsBetween(...given).map(({ severity, message }) => `${severity}: ${message}`);
}
