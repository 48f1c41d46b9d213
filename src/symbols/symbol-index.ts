import type { Build } from '../model/build.js';
import { groupBy, lazy } from '../model/collections.js';
import type { PlacedSymbol } from '../model/library.js';
import { bareNameOf } from '../names/decoration.js';
import { DecodedSymbols } from './decoded-symbols.js';

/** A build's symbols by source name. Each table is made when it is first asked for. */
export interface SymbolIndex {
  build: Build;
  /** The symbols that some declaration answers for, and that therefore explain no other. */
  claimed: Set<string>;
  defined(): DecodedSymbols;
  unreachable(): DecodedSymbols;
  referenced(): DecodedSymbols;
  /** The definitions of a C name, whatever their decoration. */
  withBareName(name: string): PlacedSymbol[];
}

export function indexSymbols(build: Build): SymbolIndex {
  const { definitions, references, libraries, target } = build;
  const byBareName = lazy(() =>
    groupBy(
      Array.from(definitions.values(), ([first]) => first!),
      ({ symbol }) => bareNameOf(symbol.name, target),
    ),
  );
  return {
    build,
    claimed: new Set(),
    defined: lazy(() => new DecodedSymbols(definitions, target)),
    unreachable: lazy(() => DecodedSymbols.of(libraries, target, 'unreachable')),
    referenced: lazy(() => new DecodedSymbols(references, target)),
    withBareName: (name) => byBareName().get(name) ?? [],
  };
}

export function isClaimed(symbols: readonly PlacedSymbol[], { claimed }: SymbolIndex): boolean {
  return symbols.some(({ symbol }) => claimed.has(symbol.name));
}
