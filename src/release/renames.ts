/** Tells a struct, union or enum whose tag changed behind its typedef from another type. */
import { lazy } from '../model/collections.js';
import type { ReadLibrary, ReleasedSymbol } from '../model/release.js';
import type { Type } from '../model/type.js';
import type { AbiOptions } from '../types/compare-abi.js';
import { forEachType, unqualified } from '../types/parts.js';
import { spellType } from '../types/spell.js';

/**
 * A type was renamed if each name occurs in one release only, and one typedef leads to both. A snapshot of version 1 has
 * no typedefs, so against one, any typedef on the other side will do.
 */
export function renameTest(
  old: ReadLibrary,
  next: ReadLibrary,
  typeOf: (symbol: ReleasedSymbol) => Type | undefined,
): AbiOptions['isRenamed'] {
  const typedefsOf = ({ symbols, typedefs = {} }: ReadLibrary): Map<string, string[]> => {
    const found = typedefsByType(symbols.flatMap((symbol) => typeOf(symbol) ?? []));
    for (const [name, type] of Object.entries(typedefs)) found.get(type)?.push(name);
    return found;
  };
  const sides = lazy(() => [typedefsOf(old), typedefsOf(next)] as const);
  return (oldType, nextType) => {
    const [before, after] = sides();
    const [oldName, nextName] = [spellType(oldType), spellType(nextType)];
    if (after.has(oldName) || before.has(nextName)) return false;
    // A type without a tag is spelled by its typedef.
    const oldTypedefs = before.get(oldName) ?? [];
    const nextTypedefs = after.get(nextName) ?? [];
    if (oldTypedefs.includes(nextName) || nextTypedefs.includes(oldName)) return true;
    if (old.snapshotVersion === 1 || next.snapshotVersion === 1) return oldTypedefs.length + nextTypedefs.length > 0;
    return oldTypedefs.some((name) => nextTypedefs.includes(name));
  };
}

/** Each named type in these prototypes, with the typedefs for it or for a pointer to it. */
export function typedefsByType(prototypes: readonly Type[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const record = (part: Type): void => {
    let core = unqualified(part);
    if (core.kind === 'pointer') core = unqualified(core.to);
    if (core.kind !== 'named') return;
    const name = spellType(core);
    const typedefs = found.get(name) ?? [];
    if (part.kind === 'typedef' && !typedefs.includes(part.name)) typedefs.push(part.name);
    found.set(name, typedefs);
  };
  for (const type of prototypes) forEachType(type, record);
  return found;
}
