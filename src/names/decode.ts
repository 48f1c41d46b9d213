import type { DecodedName } from '../model/decoded-name.js';
import { parseBlock, parseItanium, parseLeadingName } from './itanium/parse-encoding.js';
import { printItanium } from './itanium/print.js';
import { reduceItanium } from './itanium/reduce.js';
import type { Node } from './itanium/tree.js';
import { MAX_NAME_LENGTH, Undecodable } from './limits.js';
import { parseMsvc } from './msvc/parse-symbol.js';
import { printMsvc } from './msvc/print.js';
import { reduceMsvc } from './msvc/reduce.js';

export { spellPath as qualifiedName } from '../types/spell.js';

/** Mach-O and 32-bit MinGW put one more underscore before `_Z`; a block's body has two more of its own. */
const ITANIUM_START = /^_{1,4}Z[\dA-Za-z]/;
/** Prefixes that only C++ names have. `_Z` alone is not enough: on Mach-O, C's ZSTD_compress is `_ZSTD_compress`. */
const SURE_START = /^(?:\?|__?Z(?:Z?N[rVKRO]*(?:\d|S[tasoid])|St\d|T[VTIS]N?\d))/;
const BLOCK_BODY = /^_{3,4}Z(.+)_block_invoke(?:_?\d+)?$/;

/** Whether a symbol is a C++ name. It may still be one that cannot be decoded. */
export function isMangled(symbol: string): boolean {
  if (symbol[0] !== '_' && !isMsvc(symbol)) return false;
  return SURE_START.test(symbol) || attempt(symbol, () => itaniumTreeOf(symbol)) !== undefined;
}

/** What a C++ symbol names; nothing for any other symbol. */
export function decodeName(symbol: string): DecodedName | undefined {
  return attempt(symbol, () => (isMsvc(symbol) ? reduceMsvc(parseMsvc(symbol)) : reduceItanium(itaniumTreeOf(symbol))));
}

/** The qualified name alone, for an Itanium symbol of which the rest cannot be decoded. */
export function decodeLeadingName(symbol: string): DecodedName | undefined {
  if (isMsvc(symbol)) return undefined;
  return attempt(symbol, () => reduceItanium(parseLeadingName(symbol.slice(symbol.indexOf('Z') + 1))));
}

/** A C++ symbol as llvm-cxxfilt or llvm-undname shows it; any other symbol as it is. */
export function demangle(symbol: string): string {
  return (
    attempt(symbol, () => (isMsvc(symbol) ? printMsvc(parseMsvc(symbol)) : printItanium(itaniumTreeOf(symbol)))) ??
    symbol
  );
}

function isMsvc(symbol: string): boolean {
  return symbol.startsWith('?');
}

function itaniumTreeOf(symbol: string): Node {
  if (!symbol.startsWith('___')) return parseItanium(symbol.slice(symbol.indexOf('Z') + 1));
  return parseBlock(BLOCK_BODY.exec(symbol)?.[1] ?? '');
}

function attempt<Result>(symbol: string, decode: () => Result): Result | undefined {
  if (!(isMsvc(symbol) || ITANIUM_START.test(symbol)) || symbol.length > MAX_NAME_LENGTH) return undefined;
  try {
    return decode();
  } catch (error) {
    if (error instanceof Undecodable) return undefined;
    throw error;
  }
}
