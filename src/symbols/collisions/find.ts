/** Finds the names that rival libraries define, and decides what each will do to a program. */
import type { Collision, Outcome, SafeOutcome } from '../../model/clash.js';
import { compareText } from '../../model/collections.js';
import { isDynamic, type Library, type PlacedSymbol } from '../../model/library.js';
import { areRivals, isCompilersCopy, isOwnDefinition } from './rivals.js';

const SAFE_OUTCOMES: readonly Outcome[] = ['weak', 'versions', 'visibility', 'two-level-namespace', 'dll-binding'];

export function isSafe(outcome: Outcome): outcome is SafeOutcome {
  return SAFE_OUTCOMES.includes(outcome);
}

/** The collisions among libraries for one target, by name. */
export function findCollisions(libraries: readonly Library[]): Collision[] {
  const collisions: Collision[] = [];
  for (const [symbol, candidates] of definedBySeveral(libraries)) {
    const definitions = candidates.filter((definition) => !isCompilersCopy(definition));
    const pair = harmfulPair(definitions) ?? firstRivals(definitions);
    if (pair) collisions.push({ symbol, definitions, pair, outcome: outcomeOf(...pair) });
  }
  return collisions.sort((a, b) => compareText(a.symbol, b.symbol));
}

/** Names defined by several libraries, with the first definition in each: the one that a linker would pull. */
function definedBySeveral(libraries: readonly Library[]): Map<string, PlacedSymbol[]> {
  const latest = new Map<string, PlacedSymbol>();
  const repeated = new Map<string, PlacedSymbol[]>();
  for (const library of libraries) {
    for (const member of library.members) {
      for (const symbol of member.symbols) {
        if (!isOwnDefinition(symbol, library)) continue;
        const earlier = latest.get(symbol.name);
        if (earlier?.library === library) continue;
        const definition = { symbol, member, library };
        latest.set(symbol.name, definition);
        if (earlier && !repeated.get(symbol.name)?.push(definition)) repeated.set(symbol.name, [earlier, definition]);
      }
    }
  }
  return repeated;
}

function harmfulPair(definitions: readonly PlacedSymbol[]): Collision['pair'] | undefined {
  const strong = definitions.filter(({ symbol }) => symbol.binding !== 'weak');
  for (const [index, first] of strong.entries()) {
    const second = strong.slice(index + 1).find((other) => !isSafe(outcomeOf(first, other)) && areRivals(first, other));
    if (second) return [first, second];
  }
  return undefined;
}

function firstRivals([first, ...others]: readonly PlacedSymbol[]): Collision['pair'] | undefined {
  const second = first && others.find((other) => areRivals(first, other));
  return first && second && [first, second];
}

export function outcomeOf(first: PlacedSymbol, second: PlacedSymbol): Outcome {
  const pair = [first, second];
  if (pair.some(({ symbol }) => symbol.binding === 'weak')) return 'weak';
  const dynamicCount = pair.filter(({ library }) => isDynamic(library)).length;
  if (dynamicCount === 2) return outcomeAtRunTime(first, second);
  if (dynamicCount === 1) {
    if (pair.some(({ symbol }) => symbol.visibility === 'hidden')) return 'visibility';
    return first.library.target.format === 'elf' ? 'interposed' : 'first-serves-both';
  }
  if (pair.some(({ symbol }) => symbol.state === 'common')) return 'merged';
  return pair.every(({ library }) => library.kind === 'object') ? 'link-fails' : 'first-serves-both';
}

function outcomeAtRunTime(first: PlacedSymbol, second: PlacedSymbol): Outcome {
  const { format } = first.library.target;
  if (format === 'coff') return 'dll-binding';
  if (format === 'mach-o') {
    const isFlat = [first, second].some(({ library }) => library.hasTwoLevelNamespace === false);
    return isFlat ? 'interposed' : 'two-level-namespace';
  }
  // The loader lets an unversioned definition satisfy a versioned reference, so both need a version.
  const [a, b] = [first.symbol, second.symbol];
  if (a.version && b.version && a.version.name !== b.version.name) return 'versions';
  return a.visibility === 'protected' && b.visibility === 'protected' ? 'visibility' : 'interposed';
}
