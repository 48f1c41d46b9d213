/** What a symbol stands for in the source. */
import { spellPath, spellSignature } from '../types/spell.js';
import type { DecodedName } from '../model/type.js';
import { isDynamic, type Library } from '../model/library.js';
import type { Target } from '../model/target.js';
import { decodeName, demangle } from './decode.js';
import { IMPORT_PREFIX, undecorate } from './decoration.js';

export interface Identity {
  /** Qualified for C++, without parameters or decoration. */
  name: string;
  /** The whole of a C++ name. */
  signature?: string;
  decoded?: DecodedName;
  /** Equal for the symbols of one thing: a constructor's variants, a function and its thunks, a class's tables. */
  key: string;
}

const TABLE_ROLES = new Set<DecodedName['role']>(['vtable', 'vtt', 'typeinfo', 'typeinfo-name']);

export function isClassTable({ role }: DecodedName): boolean {
  return TABLE_ROLES.has(role);
}

/** The target's underscore goes first, so that Mach-O's `_Zip` is never tried as C++. */
export function decodeSymbol(symbol: string, target: Target): DecodedName | undefined {
  return decodeName(undecorate(symbol, target).name);
}

export function identify(symbol: string, target: Target): Identity {
  const bare = undecorate(symbol, target).name;
  const decoded = decodeName(bare);
  if (!decoded) return { name: bare, key: bare };
  const name = spellPath(decoded.path);
  const key = isClassTable(decoded)
    ? `class ${name}`
    : name + (decoded.signature ? spellSignature(decoded.signature) : '');
  return { name, signature: demangle(bare), decoded, key };
}

/** Whether the C++ runtime's headers define it, whichever library holds it. */
export function isOfRuntime({ path: [root] }: DecodedName): boolean {
  return /^(?:std|__gnu_cxx|__cxxabiv1|operator (?:new|delete)(?:\[\])?)$/.test(root!.name);
}

/** A DLL does not say which functions were mergeable, and MinGW exports them all unless told otherwise. */
export function exportsUnmarkedCopies(library: Library): boolean {
  return library.target.format === 'coff' && library.target.abi === 'gnu' && isDynamic(library);
}

/** A DLL has each function twice, and each variable only as its pointer. */
export function withoutImportPrefix(symbol: string): string {
  return symbol.startsWith(IMPORT_PREFIX) ? symbol.slice(IMPORT_PREFIX.length) : symbol;
}

/** A DLL's export that has only an ordinal, and is called `#5`. */
export function isNameless({ symbol }: { symbol: string }): boolean {
  return /^#\d+$/.test(symbol);
}
