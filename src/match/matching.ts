import type { Build } from '../model/build.js';
import type { CppClass, Declaration, HeaderSet } from '../model/declaration.js';
import type { Dependencies } from '../model/dependencies.js';
import type { Match } from '../model/match.js';
import type { DecodedSymbols } from '../symbols/decoded-symbols.js';
import type { SymbolIndex } from '../symbols/symbol-index.js';

export type Providers = Pick<Dependencies, 'providerOf' | 'systemLibraryOf' | 'isLoadedAlong' | 'libraries'>;

/** One build held against its headers. */
export interface Matching {
  headers: HeaderSet;
  build: Build;
  index: SymbolIndex;
  /** A Match for each declaration, in the headers' order. */
  matches: Map<Declaration, Match>;
  /** Whether a dependency, or any system library, defines the symbol. */
  isProvided(symbol: string): boolean;
  /** The mangled symbols of the dependencies. */
  provided(): DecodedSymbols;
  /** The mangled names that members which cannot be used would define. */
  inBadMembers(): DecodedSymbols;
  classOf(member: Declaration): CppClass | undefined;
}

/** Whether a link binds the declaration to a definition in the build, and all is well with that. */
export function isSatisfied(match: Match | undefined): boolean {
  return match?.state === 'defined' && !match.cause;
}
