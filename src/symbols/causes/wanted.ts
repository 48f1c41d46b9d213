import type { CallingConvention, Declaration } from '../../model/declaration.js';
import type { LaterCopy } from '../../model/dependencies.js';
import type { Cause } from '../../model/match.js';
import type { Target } from '../../model/target.js';
import { decodeName } from '../../names/decode.js';
import { undecorate } from '../../names/decoration.js';
import { spellPath } from '../../types/spell.js';
import type { Entity } from '../compare-entity.js';
import type { DecodedSymbol } from '../decoded-symbols.js';
import type { SymbolIndex } from '../symbol-index.js';

/** A name that a declaration or an object asks for, and that the libraries do not offer. */
export interface WantedName {
  /** As in source, qualified for C++. */
  name: string;
  /** The linker's spelling, where it is known. */
  symbol?: string;
  /** Set if it has C++ linkage. */
  cpp?: Entity;
  callingConvention?: CallingConvention;
  /** Absent if only an object's reference is known. */
  declaration?: Declaration;
  /** The ELF symbol version that a reference asks for. */
  version?: string;
  /** A reference with hidden visibility. */
  isHidden?: boolean;
  /** `--wrap` has redirected the reference to this name. */
  isWrapped?: boolean;
  /** The flag or version script that keeps the definition from a shared library. */
  localizedBy?: string;
  laterCopy?: LaterCopy;
  /** The overloads that may have been meant for it; by default, all of its name. */
  overloads?: readonly DecodedSymbol[];
}

export type CauseFinder = (wanted: WantedName, index: SymbolIndex) => Cause | undefined;

/** What an object's undefined symbol asks for. */
export function wantedBy(symbol: string, target: Target): WantedName {
  const { name, convention } = undecorate(symbol, target);
  const decoded = decodeName(name);
  if (!decoded) return { name, symbol, callingConvention: convention };
  const callingConvention = /stdcall|fastcall|vectorcall/.exec(decoded.callingConvention ?? '')?.[0];
  return {
    name: spellPath(decoded.path),
    symbol,
    cpp: decoded,
    callingConvention: callingConvention as CallingConvention,
  };
}
