/** Gives the declarations of one name their symbols, where not all types are known. */
import type { Verdict } from '../types/compare.js';

/** Takes pairs, nearest first, so that nothing is in two of them. */
export function nearestPairs<Pair extends { declaration: object; definition: object; distance: number }>(
  candidates: readonly Pair[],
): Pair[] {
  const taken = new Set<object>();
  return candidates
    .toSorted((a, b) => a.distance - b.distance)
    .filter(({ declaration, definition }) => {
      return !taken.has(declaration) && !taken.has(definition) && taken.add(declaration).add(definition);
    });
}

/**
 * Pairs as many declarations as can be with a symbol each, using no pair that is known to differ. A declaration
 * that is left over has no symbol in any reading, or competes with others for too few. Pairs that look alike go first.
 */
export function pairOverloads<Declared, Defined>(
  declarations: readonly Declared[],
  symbols: readonly Defined[],
  compare: (declaration: Declared, symbol: Defined) => Verdict,
): Map<Declared, Defined> {
  if (symbols.length === 0) return new Map();
  const holders = new Map<Defined, Declared>();
  const verdicts = new Map(declarations.map((each) => [each, symbols.map((symbol) => compare(each, symbol))]));
  const optionsOf = (declaration: Declared, allowed: readonly Verdict[]): Defined[] =>
    allowed.flatMap((verdict) => symbols.filter((_, index) => verdicts.get(declaration)![index] === verdict));

  /** Finds it a symbol, moving others on to their other options if need be. */
  const place = (declaration: Declared, allowed: readonly Verdict[], tried: Set<Defined>): boolean => {
    const options = optionsOf(declaration, allowed);
    const symbol =
      options.find((option) => !holders.has(option)) ??
      options.find((option) => !tried.has(option) && place(holders.get(option)!, allowed, tried.add(option)));
    if (symbol !== undefined) holders.set(symbol, declaration);
    return symbol !== undefined;
  };

  const hinted: Verdict[] = ['same', 'alike'];
  const unplaced = declarations.filter((declaration) => !place(declaration, hinted, new Set()));
  for (const declaration of unplaced)
    if (holders.size < symbols.length) place(declaration, [...hinted, 'unknown'], new Set());
  return new Map([...holders].map(([symbol, declaration]) => [declaration, symbol]));
}
