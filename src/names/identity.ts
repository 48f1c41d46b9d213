/** What a symbol stands for in the source. */
import { spellPath, spellSignature } from '../types/spell.js';
import type { DecodedName, Identity } from '../model/decoded-name.js';
import { isDynamic, type Library } from '../model/library.js';
import type { Target } from '../model/target.js';
import { decodeName, demangle } from './decode.js';
import { bareNameOf } from './decoration.js';

const TABLE_ROLES = new Set<DecodedName['role']>(['vtable', 'vtt', 'typeinfo', 'typeinfo-name']);

export function isClassTable({ role }: DecodedName): boolean {
  return TABLE_ROLES.has(role);
}

/** Strips the target's underscore first, so that C's Zip, which is `_Zip` on Mach-O, is not taken for C++. */
export function decodeSymbol(symbol: string, target: Target): DecodedName | undefined {
  return decodeName(bareNameOf(symbol, target));
}

export function identify(symbol: string, target: Target): Identity {
  const bare = bareNameOf(symbol, target);
  const decoded = decodeName(bare);
  if (!decoded) return { name: bare, key: bare };
  const name = spellPath(decoded.path);
  const key = isClassTable(decoded)
    ? `class ${name}`
    : name + (decoded.signature ? spellSignature(decoded.signature) : '');
  return { name, signature: demangle(bare), decoded, key };
}

/** Whether the C++ runtime's headers define it, whichever library holds it. */
export function isOfRuntime({ path: [root] }: Pick<DecodedName, 'path'>): boolean {
  return /^(?:std|__gnu_cxx|__cxxabiv1|operator (?:new|delete)(?:\[\])?)$/.test(root!.name);
}

/** A DLL does not say which functions were mergeable, and MinGW exports them all unless told otherwise. */
export function exportsUnmarkedCopies(library: Library): boolean {
  return library.target.format === 'coff' && library.target.abi === 'gnu' && isDynamic(library);
}

/** A DLL's export that has only an ordinal, and is called `#5`. */
export function isNameless({ symbol }: { symbol: string }): boolean {
  return /^#\d+$/.test(symbol);
}
