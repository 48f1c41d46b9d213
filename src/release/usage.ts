/** How the programs that were built against a release use its types. */
import type { ReadLibrary } from '../model/release.js';
import type { TypeDefinition } from '../model/type.js';
import { bareNameOf } from '../names/decoration.js';
import { decodeSymbol } from '../names/identity.js';
import { isConstructor } from '../symbols/special-members.js';
import type { HiddenTest } from '../types/changes/members.js';
import { TypeUsage } from '../types/changes/usage.js';
import type { Root } from '../types/changes/uses.js';
import { familiarName } from '../types/familiar.js';
import { spellPath } from '../types/spell.js';

export function hiddenTest({ declared }: Pick<ReadLibrary, 'declared'>): HiddenTest {
  return (record, field) => declared?.isHidden(record, field) ?? false;
}

/** Headers show best how programs use a type, since they alone leave the library's internals out. */
export function usageOf(library: ReadLibrary): TypeUsage {
  const { declared, compiled, symbols, target } = library;
  const constructors = new Map(declared?.constructors);
  const roots = symbols.flatMap((symbol): Root[] => {
    if (symbol.isInternal) return [];
    const decoded = decodeSymbol(symbol.symbol, target);
    const type = symbol.type ?? symbol.debugType;
    if (!decoded) return [{ name: bareNameOf(symbol.symbol, target), type }];
    if (decoded.role !== 'function' && decoded.role !== 'variable') return [];
    const owner = spellPath(decoded.path.slice(0, -1));
    if (!declared && isConstructor(decoded)) constructors.set(owner, 'public');
    return [{ name: familiarName({ path: decoded.path }), type, owner }];
  });
  const isPublic = (definition: TypeDefinition): boolean =>
    Boolean(declared?.isPublic(definition) || compiled?.isPublic(definition));
  return new TypeUsage(roots, {
    definitions: (declared ?? compiled)?.definitions,
    isPublic,
    isHidden: hiddenTest(library),
    constructors,
  });
}
