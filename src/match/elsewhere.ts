/** Where a declaration that a build lacks is defined after all. */
import { memoize } from '../model/collections.js';
import type { Library, PlacedSymbol } from '../model/library.js';
import type { Match } from '../model/match.js';
import { indexBuild } from '../symbols/build.js';
import { compareEntity } from '../symbols/compare-entity.js';
import { overloadSetOf } from '../symbols/decoded-symbols.js';
import { indexSymbols } from '../symbols/symbol-index.js';

const indexOf = memoize((libraries: Library[]) => indexSymbols(indexBuild(libraries)));

export function definitionAmong(libraries: Library[], { declaration, symbol }: Match): PlacedSymbol | undefined {
  const index = indexOf(libraries);
  const { cpp, callingConvention } = declaration;
  if (symbol !== undefined || !cpp) return index.build.definitions.get(symbol ?? '')?.[0];
  const overloads = index.defined().named(overloadSetOf(cpp.path));
  return overloads.find(({ decoded }) => compareEntity({ cpp, callingConvention }, decoded) === 'same')?.symbols[0];
}
