import type { Dependencies } from '../model/dependencies.js';
import type { Match } from '../model/match.js';
import { overloadSetOf } from '../symbols/decoded-symbols.js';
import type { Matching } from './matching.js';

export interface MatchedBuild extends Matching {
  dependencies: Dependencies;
}

/** The dependency that defines a declaration. The system is none, since any header may repeat a prototype of the C library. */
export function providerOf({ state, symbol, declaration: { cpp } }: Match, matched: MatchedBuild): string | undefined {
  if (state !== 'provided') return undefined;
  const { dependencies, provided } = matched;
  const name = symbol ?? provided().named(overloadSetOf(cpp!.path))[0]?.symbols[0]!.symbol.name;
  return name === undefined || dependencies.systemLibraryOf(name) ? undefined : dependencies.providerOf(name);
}
