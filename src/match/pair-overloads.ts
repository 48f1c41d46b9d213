/** Pairs the declarations of one name with its symbols, where their types do not settle it. */
import { groupBy } from '../model/collections.js';
import type { Likeness } from '../types/compare.js';

/** Pairing compares each with each, so it takes longer lists in batches of this size. */
const BATCH = 50;

/**
 * Pairs the nearest first, so that nothing is in two pairs. A pair with no distance is not taken. In long lists, only
 * those with equal keys are compared, and then the rest in the order given.
 */
export function nearestPairs<Declared, Defined>(
  declarations: readonly Declared[],
  symbols: readonly Defined[],
  keyOf: (each: Declared | Defined) => string,
  distanceOf: (declaration: Declared, symbol: Defined) => number | undefined,
): Map<Declared, Defined> {
  const pairs = new Map<Declared, Defined>();
  const taken = new Set<Defined>();
  const pairAll = (left: readonly Declared[], right: readonly Defined[]): void => {
    const candidates = left.flatMap((declaration) =>
      right.flatMap((symbol) => {
        const distance = distanceOf(declaration, symbol);
        return distance === undefined ? [] : { declaration, symbol, distance };
      }),
    );
    for (const { declaration, symbol } of candidates.sort((a, b) => a.distance - b.distance)) {
      if (pairs.has(declaration) || taken.has(symbol)) continue;
      pairs.set(declaration, symbol);
      taken.add(symbol);
    }
  };
  const pairInBatches = (left: readonly Declared[], right: readonly Defined[]): void => {
    if (Math.min(left.length, right.length) <= BATCH) return pairAll(left, right);
    for (let at = 0; at < left.length; at += BATCH) pairAll(left.slice(at, at + BATCH), right.slice(at, at + BATCH));
  };

  if (Math.min(declarations.length, symbols.length) > BATCH) {
    const byKey = groupBy(symbols, keyOf);
    groupBy(declarations, keyOf).forEach((alike, key) => pairInBatches(alike, byKey.get(key) ?? []));
  }
  pairInBatches(
    declarations.filter((each) => !pairs.has(each)),
    symbols.filter((each) => !taken.has(each)),
  );
  return pairs;
}

/**
 * Pairs as many declarations as can be with one of their candidates each, using no pair that is known to differ. A
 * declaration that is left over has no symbol in any reading, or competes with others for too few. Pairs that look alike
 * go first.
 */
export function maximumMatching<Declared, Defined>(
  declarations: readonly Declared[],
  candidatesOf: (declaration: Declared) => readonly Defined[],
  compare: (declaration: Declared, symbol: Defined) => Likeness,
): Map<Declared, Defined> {
  const holders = new Map<Defined, Declared>();
  const options = new Map(
    declarations.map((each) => [each, groupBy(candidatesOf(each), (symbol) => compare(each, symbol))]),
  );

  /** Finds it a symbol, moving others on to their other options if need be. */
  const place = (declaration: Declared, allowed: readonly Likeness[], tried: Set<Defined>): boolean => {
    const symbols = allowed.flatMap((likeness) => options.get(declaration)!.get(likeness) ?? []);
    const symbol =
      symbols.find((option) => !holders.has(option)) ??
      symbols.find((option) => !tried.has(option) && place(holders.get(option)!, allowed, tried.add(option)));
    if (symbol !== undefined) holders.set(symbol, declaration);
    return symbol !== undefined;
  };
  const placeAll = (open: readonly Declared[], allowed: readonly Likeness[]): Declared[] => {
    // A search that fails changes nothing, so the next need not try the same symbols again.
    const tried = new Set<Defined>();
    return open.filter((declaration) => {
      const isPlaced = place(declaration, allowed, tried);
      if (isPlaced) tried.clear();
      return !isPlaced;
    });
  };

  placeAll(placeAll(declarations, ['same', 'alike']), ['same', 'alike', 'unknown']);
  return new Map([...holders].map(([symbol, declaration]) => [declaration, symbol]));
}
