/**
 * Since GCC 5, libstdc++ has two versions of std::string and std::list, chosen by a macro. The new ones are in the
 * inline namespace `__cxx11`, and a function that merely returns one is tagged `[abi:cxx11]`.
 */
import type { CppDetails } from '../model/declaration.js';
import { isUnresolved, someType, typesInPath } from '../types/parts.js';
import type { Type } from '../model/type.js';

export const STRING_ABI_MACRO = '_GLIBCXX_USE_CXX11_ABI';
export const STRING_ABI_TAG = 'cxx11';

export type StringAbi = 'old' | 'new';

const DUAL_TYPES = /^(list|basic_string|basic_stringbuf|basic_[io]?stringstream)$/;
const NEW_MARK = /7__cxx11|B5cxx11/;
const LIBCXX_MARK = /St\d+__(\d|ndk\d|Cr)/;
const OLD_STRING_MEMBER = /^_?_ZNK?(Ss|SbIw)/;

export function isBuiltWithLibcxx(symbol: string): boolean {
  return LIBCXX_MARK.test(symbol);
}

/** Whether these symbols show that the old std::string is in use. */
export function usesOldStrings(symbols: Iterable<string>): boolean {
  for (const symbol of symbols) if (OLD_STRING_MEMBER.test(symbol)) return true;
  return false;
}

/**
 * The version that the Itanium symbol of this declaration was built with, if it matters and can be told.
 * A return type leaves no trace under the old ABI or under libc++, so `isOldElsewhere` then decides.
 */
export function stringAbiOf(cpp: CppDetails, symbol: string, isOldElsewhere: () => boolean): StringAbi | undefined {
  const isInName = typesInPath(cpp.path).some(hasDualType) || cpp.signature?.parameters.some(hasDualType);
  const result = cpp.signature?.returns ?? cpp.type;
  if (!isInName && !(result && hasDualType(result))) return undefined;
  if (NEW_MARK.test(symbol)) return 'new';
  return (isInName ? !isBuiltWithLibcxx(symbol) : isOldElsewhere()) ? 'old' : undefined;
}

/** Whether libstdc++ may tag a function that returns it. Of the types that are known, `filesystem::path` holds a string too. */
export function mayHaveStringTag(type: Type): boolean {
  return someType(type, (part) => isDual(part) || (part.kind === 'named' && part.path[1]?.name === 'filesystem'));
}

/** A name that is not known may leave no string in the symbol: `std::list<std::string>::size_type`. */
function hasDualType(type: Type): boolean {
  return someType(type, isDual) && !someType(type, isUnresolved);
}

function isDual(type: Type): boolean {
  return type.kind === 'named' && type.path[0]?.name === 'std' && DUAL_TYPES.test(type.path[1]?.name ?? '');
}
