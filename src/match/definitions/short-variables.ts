/** What a symbol table alone says of a type: the size of a variable. */
import type { Declaration } from '../../model/declaration.js';
import type { Match } from '../../model/match.js';
import type { ShortVariable } from '../../model/type-mismatch.js';
import { EMULATED_TLS_PREFIX } from '../../names/decoration.js';
import { extentOf } from '../../types/layout/extent.js';
import { elementOf } from '../../types/parts.js';
import { isSatisfied, type Matching } from '../matching.js';
import { declaredTypeOf } from './declared-types.js';

/** `compared` are those whose definitions debug information describes, which says more. */
export function findShortVariables(
  { matches, headers, build }: Matching,
  compared: readonly Declaration[],
): ShortVariable[] {
  const known = new Set(compared);
  const found: ShortVariable[] = [];
  matches.forEach((match: Match) => {
    const { declaration, symbols } = match;
    if (declaration.kind === 'function' || !isSatisfied(match) || known.has(declaration) || !symbols[0]) return;
    // Of several common symbols, a linker keeps the largest.
    const symbol = symbols.reduce((largest, each) => (each.symbol.size > largest.symbol.size ? each : largest));
    const { size, name } = symbol.symbol;
    if (size === 0 || name.includes(EMULATED_TLS_PREFIX) || declaration.cpp?.doubt) return;
    const declared = declaredTypeOf(declaration, headers);
    // Laying out a C++ class takes a pass over the standard library's headers, which would double an audit of names.
    if (declared && (declaration.cpp ?? declaration.type) && elementOf(declared).kind === 'named') return;
    const declaredSize = declared && extentOf(declared, build.target)?.size;
    if (declaredSize !== undefined && size < declaredSize)
      found.push({ match, symbol, declared: declared!, declaredSize });
  });
  return found;
}
